import { button } from "../../../kit/dom.ts";

const SECONDS_TO_PLAY = 7;

/** Moves a position from 0 to the last one over a few seconds, under a Play button. */
export class Player {
  readonly button = button("Play", () => this.#toggle(), { class: "primary play" });
  readonly #moveTo: (position: number) => void;
  #position = 0;
  #last = 0;
  #frame: number | undefined;

  constructor(moveTo: (position: number) => void, signal: AbortSignal) {
    this.#moveTo = moveTo;
    signal.addEventListener("abort", () => this.#pause());
  }

  get playing(): boolean {
    return this.#frame !== undefined;
  }

  /** Tells the player where the figure now stands. */
  show(position: number, last: number): void {
    this.#position = position;
    this.#last = last;
  }

  jumpTo(position: number): void {
    this.#pause();
    this.#moveTo(position);
  }

  /** One position on, or back to the first from the last. */
  advance(): void {
    this.jumpTo(this.#position < this.#last ? this.#position + 1 : 0);
  }

  #toggle(): void {
    if (this.playing) this.#pause();
    else if (matchMedia("(prefers-reduced-motion: reduce)").matches) this.jumpTo(this.#last);
    else this.#play(this.#position < this.#last ? this.#position : 0);
  }

  /** The position grows as the square of the time, since the first steps are the long ones. */
  #play(from: number): void {
    const began = performance.now();
    const tick = () => {
      const elapsed = (performance.now() - began) / 1000 / SECONDS_TO_PLAY;
      const progress = Math.min(1, Math.sqrt(from / this.#last) + elapsed);
      if (progress < 1) this.#frame = requestAnimationFrame(tick);
      else this.#pause();
      this.#moveTo(Math.round(progress ** 2 * this.#last));
    };
    this.button.textContent = "Pause";
    tick();
  }

  #pause(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
    this.button.textContent = "Play";
  }
}
