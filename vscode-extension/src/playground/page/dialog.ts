import { type Child, element } from "../../webview/dom";
import { part } from "./parts";

const dialog = part("dialog", HTMLDialogElement);
const body = part("dialog-body", HTMLElement);

part("dialog-close", HTMLButtonElement).onclick = () => dialog.close();
dialog.onclick = ({ target }) => {
  if (target === dialog) dialog.close();
};
dialog.onkeydown = (event) => {
  const focused = document.activeElement;
  if (!focused?.matches(".choice") || !["ArrowDown", "ArrowUp"].includes(event.key)) return;
  const next = event.key === "ArrowUp" ? focused.previousSibling : focused.nextSibling;
  (next as HTMLElement | null)?.focus();
  event.preventDefault();
};

export function showDialog(title: string, ...children: Child[]): void {
  part("dialog-title", HTMLElement).textContent = title;
  body.replaceChildren(element("div", "", ...children));
  dialog.showModal();
  body.querySelector<HTMLElement>("button, input")?.focus();
}

export function offer<Choice extends { title: string }>(
  title: string,
  choices: Choice[],
  chosen: (choice: Choice) => void,
): void {
  const buttons = choices.map((choice) => {
    const button = element("button", "choice", choice.title);
    button.onclick = () => {
      dialog.close();
      chosen(choice);
    };
    return button;
  });
  showDialog(title, ...buttons);
}
