/** The line in which the page tells the reader something. */
import { part } from "./parts";

const notice = part("notice", HTMLElement);
const button = part("notice-button", HTMLButtonElement);

/** It stays until it is dismissed or replaced. With `cancel`, it is about work under way. */
export function tell(message: string, cancel?: () => void): void {
  part("notice-text", HTMLElement).textContent = message;
  notice.hidden = false;
  button.textContent = cancel ? "Cancel" : "Dismiss";
  button.onclick = () => {
    notice.hidden = true;
    cancel?.();
  };
}

export function dismiss(): void {
  if (!notice.hidden) button.click();
}

/** Takes away a notice of work under way, but no other. */
export function endProgress(): void {
  if (button.textContent === "Cancel") notice.hidden = true;
}
