/** The picture, from whole down to single pixels. The browser scales and scrolls it. */
import { byId, download } from "./dom";
import type { Workbench } from "./workbench";

/** The screen's pixels for each of the picture's. */
const ZOOMS = [1, 2, 4, 8, 16, 32, 64];
const ZOOM_OF_A_CLICK = 8;
const LEAST_ZOOM_WITH_GRID = 16;
const LEAST_DRAG = 4;

interface Point {
    clientX: number;
    clientY: number;
}

export class Viewer {
    private readonly window = byId("window");
    private readonly glass = byId("glass");
    private readonly canvas = byId("picture") as HTMLCanvasElement;
    private readonly overview = byId("overview") as HTMLCanvasElement;
    private readonly probe = new OffscreenCanvas(1, 1).getContext("2d");
    /** With none, the picture fits its window. */
    private zoom: number | undefined;

    constructor(bench: Workbench) {
        bench.onPicture = (picture) => this.show(picture);
        new ResizeObserver(() => this.layOut()).observe(this.window);
        byId("zoom-in").onclick = () => this.stepZoom(1);
        byId("zoom-out").onclick = () => this.stepZoom(-1);
        byId("zoom-fit").onclick = () => this.zoomTo(undefined);
        byId("save-picture").onclick = () =>
            this.canvas.toBlob((png) => png && download("picture.png", png));
        this.window.onkeydown = (event) => this.followKey(event);
        this.window.onscroll = () => this.readOut(this.centre());
        this.followPointer();
    }

    private show(picture: ImageBitmap): void {
        const { width, height } = picture;
        if (width !== this.canvas.width || height !== this.canvas.height) {
            Object.assign(this.canvas, { width, height });
            this.zoom = undefined;
        }
        this.canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(picture);
        this.layOut();
        this.readOut(this.zoom ? this.centre() : undefined);
    }

    private fittingZoom(): number {
        const { offsetWidth, offsetHeight } = this.window;
        const { width, height } = this.canvas;
        return Math.min(offsetWidth / width, offsetHeight / height) * devicePixelRatio;
    }

    private layOut(): void {
        const zoom = this.zoom ?? this.fittingZoom();
        const pitch = zoom / devicePixelRatio;
        this.glass.style.width = `${this.canvas.width * pitch}px`;
        this.glass.style.height = `${this.canvas.height * pitch}px`;
        this.glass.style.setProperty("--pitch", `${pitch}px`);
        this.glass.classList.toggle("gridded", zoom >= LEAST_ZOOM_WITH_GRID);
        this.window.classList.toggle("zoomed", this.zoom !== undefined);
        byId("zoom-fit").textContent = this.zoom ? `${this.zoom}×` : "Fit";
        if (this.glass.classList.toggle("shrunk", zoom < 1)) {
            this.drawOverview(zoom);
        }
    }

    /** Left to shrink a canvas itself, a browser skips pixels, and the menu loses thin strokes. */
    private drawOverview(zoom: number): void {
        const width = Math.max(Math.round(this.canvas.width * zoom), 1);
        const height = Math.max(Math.round(this.canvas.height * zoom), 1);
        const context = Object.assign(this.overview, { width, height }).getContext("2d");
        if (context) {
            context.imageSmoothingQuality = "medium";
            context.drawImage(this.canvas, 0, 0, width, height);
        }
    }

    private centre(): Point {
        const { x, y } = this.window.getBoundingClientRect();
        const { clientWidth, clientHeight } = this.window;
        return { clientX: x + clientWidth / 2, clientY: y + clientHeight / 2 };
    }

    /** What is under `anchor` stays there. */
    private zoomTo(zoom: number | undefined, anchor = this.centre()): void {
        const before = this.glass.getBoundingClientRect();
        this.zoom = zoom;
        this.layOut();
        const after = this.glass.getBoundingClientRect();
        const growth = after.width / before.width;
        this.window.scrollBy(
            after.x + (anchor.clientX - before.x) * growth - anchor.clientX,
            after.y + (anchor.clientY - before.y) * growth - anchor.clientY,
        );
        this.readOut(zoom ? anchor : undefined);
    }

    private stepZoom(direction: number, anchor?: Point): void {
        const fitting = this.fittingZoom();
        const zooms = [undefined, ...ZOOMS.filter((zoom) => zoom > fitting)];
        const next = Math.max(zooms.indexOf(this.zoom) + direction, 0);
        this.zoomTo(zooms[Math.min(next, zooms.length - 1)], anchor);
    }

    private followKey(event: KeyboardEvent): void {
        const steps: Record<string, number> = { "+": 1, "=": 1, "-": -1, "0": -ZOOMS.length };
        const step = steps[event.key];
        if (step && !event.ctrlKey && !event.metaKey) {
            this.stepZoom(step);
        }
    }

    private followPointer(): void {
        let dragged = 0;
        this.glass.onpointerdown = (event) => {
            dragged = 0;
            this.glass.setPointerCapture(event.pointerId);
        };
        this.glass.onpointermove = (event) => {
            if (event.buttons && event.pointerType === "mouse") {
                dragged += Math.hypot(event.movementX, event.movementY);
                this.window.scrollBy(-event.movementX, -event.movementY);
            }
            this.readOut(event);
        };
        this.glass.onclick = (event) => {
            if (this.zoom) {
                this.readOut(event);
            } else if (dragged < LEAST_DRAG) {
                this.zoomTo(ZOOM_OF_A_CLICK, event);
            }
        };
        this.glass.ondblclick = () => this.zoomTo(undefined);
        const wheel = (event: WheelEvent) => {
            if (event.ctrlKey) {
                event.preventDefault();
                this.stepZoom(-Math.sign(event.deltaY), event);
            }
        };
        this.window.addEventListener("wheel", wheel, { passive: false });
    }

    private readOut(point: Point | undefined): void {
        const { width, height } = this.canvas;
        const box = this.glass.getBoundingClientRect();
        const x = point ? Math.floor(((point.clientX - box.x) * width) / box.width) : -1;
        const y = point ? Math.floor(((point.clientY - box.y) * height) / box.height) : -1;
        let text = `${width}×${height}. Click to zoom`;
        if (this.probe && x >= 0 && x < width && y >= 0 && y < height) {
            this.probe.drawImage(this.canvas, x, y, 1, 1, 0, 0, 1, 1);
            const colour = this.probe.getImageData(0, 0, 1, 1).data.subarray(0, 3);
            text = `x ${x}  y ${y}  RGB ${colour.join(" ")}`;
        }
        byId("readout").textContent = text;
    }
}
