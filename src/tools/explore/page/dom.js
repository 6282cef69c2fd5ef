// The helpers with which every view makes its elements.

/** @typedef {{content: Node[], hint: string, onKey?: (key: string) => boolean, onShown?: () => void}} View */

/**
 * Text is only ever added as text, so nothing in a program can become markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLInputElement>} properties Of any element: an input has all that are used.
 * @param {(Node | string)[]} children
 */
export function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function box(className, ...children) {
  return element("div", { className }, ...children);
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {string | null} ariaLabel
 */
export function button(text, onclick, ariaLabel = null) {
  return element("button", { onclick, ariaLabel }, text);
}
