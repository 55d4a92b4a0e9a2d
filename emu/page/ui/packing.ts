/** Bytes as short text: zlib, whose checksum finds damage, in base64. */

export async function pack(text: string): Promise<string> {
    const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Takes either alphabet of base64. It fails as soon as there are more than `limit` bytes. */
export async function unpack(packed: string, limit = Infinity): Promise<ArrayBuffer> {
    const characters = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
    let size = 0;
    const meter = new TransformStream<Uint8Array, Uint8Array>({
        transform(chunk, output) {
            size += chunk.length;
            if (size > limit) {
                throw new RangeError(`more than ${limit} bytes`);
            }
            output.enqueue(chunk);
        },
    });
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Response(stream.pipeThrough(meter)).arrayBuffer();
}
