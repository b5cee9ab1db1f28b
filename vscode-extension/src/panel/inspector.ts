import { type Asked, Inspection, type Place } from "./inspection";
import type { Findings, PanelAction, Wishes } from "./messages";

/** What the goal panel knows and has been asked, whichever editor it follows. */
export class Inspector {
  inspection: Inspection | undefined;
  private readonly wishes: Wishes = {
    strategy: "normal",
    unfold: {},
    expression: "",
    normalForm: false,
  };

  constructor(
    private readonly server: Asked,
    private readonly changed: () => void,
  ) {}

  get state(): Findings & Wishes {
    const findings = this.inspection?.findings ?? { notice: "Put the cursor in a Cedille file." };
    return { ...findings, ...this.wishes };
  }

  /** Keeps the inspection, and so the stepper's place, while the text and the cursor stay. */
  inspect(place: Place | undefined): Inspection | undefined {
    if (!place || !this.inspection?.isAbout(place)) {
      this.inspection?.cancel();
      this.inspection =
        place && new Inspection(this.server, place, this.wishes, this.inspection, this.changed);
    }
    return this.inspection;
  }

  /** Any action but those on the text. `refresh` is called if the server must be asked again. */
  async perform(action: PanelAction, refresh: () => void): Promise<void> {
    switch (action.kind) {
      case "reset":
        return this.inspection?.stepTo(0);
      case "back":
        return this.inspection?.stepBy(-1);
      case "forward":
        return this.inspection?.stepBy(1);
      case "strategy":
        this.wishes.strategy = action.strategy;
        return this.inspection?.stepTo(0);
      case "unfold":
        (this.wishes.unfold[action.id] ??= []).push(action.name);
        break;
      case "fold":
        this.wishes.unfold[action.id]?.pop();
        break;
      case "ask":
        this.wishes.expression = action.expression;
        break;
      case "normalForm":
        this.wishes.normalForm = action.isOnView;
        if (!action.isOnView) return;
        break;
      case "ready":
        this.wishes.expression = "";
    }
    refresh();
  }
}
