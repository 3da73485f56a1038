export const $ = (id) => document.getElementById(id);

// Strings among the children become text nodes, so a writer's text is never parsed as markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
