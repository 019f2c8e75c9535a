// Small tools that all other scripts use to build the page's elements and sentences.
//
// A string that is passed as a child always becomes text, and is never read as HTML. So a puzzle's
// title cannot put markup into the page. A function named `...View` builds a part of the page.

// Return the element that has this id in page.html.
const byId = (id) => document.getElementById(id);

// Return a new HTML element, as in element("p", { className: "faint" }, "some text").
// "role" and names such as "aria-hidden" are set as attributes, which older browsers need.
function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name === "role" || name.startsWith("aria-")) made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children);
  return made;
}

// Return a new SVG element, as in svgElement("circle", { cx: 50, cy: 50, r: 40 }).
function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Return a new heading for a panel.
const heading = (text) => element("h2", {}, text);

// Return a new paragraph. The class "faint" makes it a hint in grey.
const paragraph = (text, className = "") => element("p", { className }, text);

// Return a count with its noun, such as "1 clause" or "2,314 clauses".
const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

// Return the text with a capital letter at the start, and a full stop unless it has an end mark.
const sentence = (text) => text[0].toUpperCase() + text.slice(1).replace(/[^.?]$/, "$&.");

const LEVEL_COLOURS = 6; // colours.css has the classes level-1 to level-6

// Return the CSS class that gives a guess, and all that it forces, the colour of its level.
// The level is the number of guesses in force. Level 0 has no colour.
const levelClass = (level) => (level ? `level-${((level - 1) % LEVEL_COLOURS) + 1}` : "");
