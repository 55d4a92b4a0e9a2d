/** The files that the user has given. A browser tells only their names, so folders do not count. */

const MOST_MEGABYTES = 64;

function baseName(path: string): string {
    return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The samples as the file has them, which is how the native program takes them. */
async function decode(file: File): Promise<ImageData | undefined> {
    const options = { colorSpaceConversion: "none" } as const;
    const bitmap = await createImageBitmap(file, options).catch(() => undefined);
    if (!bitmap) {
        return undefined;
    }
    const { width, height } = bitmap;
    const canvas = new OffscreenCanvas(width, height);
    const context = canvas.getContext("2d", { alpha: false, willReadFrequently: true });
    context?.drawImage(bitmap, 0, 0);
    bitmap.close();
    return context?.getImageData(0, 0, width, height);
}

export class Shelf {
    private readonly files = new Map<string, Uint8Array>();
    private readonly pictures = new Map<string, ImageData>();
    /** The last that was asked for in vain. */
    lacking: string | undefined;

    async add(file: File): Promise<"picture" | "other"> {
        if (file.size > MOST_MEGABYTES << 20) {
            throw new Error(`${file.name} is larger than the limit of ${MOST_MEGABYTES} MB.`);
        }
        const picture = await decode(file);
        if (picture) {
            this.pictures.set(file.name, picture);
            return "picture";
        }
        if (/^(image|video)\//.test(file.type)) {
            throw new Error(
                `${file.name} is no still picture that this browser can read. Try a PNG or a JPEG.`,
            );
        }
        const bytes = new Uint8Array(await file.arrayBuffer());
        if (new TextDecoder().decode(bytes.subarray(0, 5)) === "%PDF-") {
            throw new Error(
                `${file.name}: the page cannot read a PDF. Open it, select all of its text, ` +
                    "copy that, and paste it here.",
            );
        }
        this.files.set(file.name, bytes);
        return "other";
    }

    pictureNames(): string[] {
        return [...this.pictures.keys()];
    }

    file(path: string): Uint8Array | undefined {
        return this.find(this.files, path);
    }

    picture(path: string): ImageData | undefined {
        return this.find(this.pictures, path);
    }

    private find<T>(among: Map<string, T>, path: string): T | undefined {
        const found = among.get(baseName(path));
        if (!found) {
            this.lacking = baseName(path);
        }
        return found;
    }
}
