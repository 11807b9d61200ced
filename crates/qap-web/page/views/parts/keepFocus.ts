/** When the element with the focus is removed, gives the focus to the nearest section that is left. */
export function keepFocusWithin(root: HTMLElement): void {
  let path: EventTarget[] = [];
  root.addEventListener("focusin", (event) => (path = event.composedPath()));
  new MutationObserver(() => {
    if (document.activeElement !== document.body || (path[0] as Node | undefined)?.isConnected !== false)
      return;
    const section = path.find(
      (it) => it instanceof HTMLElement && it.isConnected && it.matches("dialog, section, main"),
    );
    if (!(section instanceof HTMLElement)) return;
    section.tabIndex = -1;
    section.focus({ preventScroll: true });
  }).observe(root, { childList: true, subtree: true });
}
