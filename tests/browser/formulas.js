// The broken formulas under the elements that match a selector, as readable strings.
(selector) => {
  const problems = [];
  for (const root of document.querySelectorAll(selector)) {
    for (const error of root.querySelectorAll("mjx-merror")) {
      problems.push(`formula error: ${error.dataset.mjxError ?? error.textContent}`);
    }
    // MathJax prints an unknown command in red instead of raising an error.
    for (const unknown of root.querySelectorAll("mtext[mathcolor=red]")) {
      problems.push(`unknown command in a formula: ${unknown.textContent}`);
    }
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { data, parentElement } = walker.currentNode;
      if (parentElement.closest("mjx-container, code, pre, style")) continue;
      if (/\$|\\[a-zA-Z]{2,}/.test(data)) {
        problems.push(`formula left as text: ${data.trim().slice(0, 70)}`);
      }
    }
  }
  return problems;
};
