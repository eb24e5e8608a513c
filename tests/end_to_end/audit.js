// Replaces a loaded page with lines of text on its images, links and requests. See test_browser.sh.
const lines = [];
addEventListener("securitypolicyviolation", (event) => lines.push("fault request " + event.blockedURI));
addEventListener("load", () => setTimeout(() => {
  for (const image of document.images)
    if (!image.naturalWidth) lines.push("fault image " + image.src);
  for (const link of document.links) {
    const target = link.getAttribute("href");
    if (link.protocol !== "file:") lines.push("fault request " + link.href);
    else if (!target.startsWith("#")) lines.push("link " + decodeURIComponent(link.pathname));
    else if (!document.getElementById(target.slice(1))) lines.push("fault anchor " + target);
  }
  lines.push(`audited ${document.images.length} images`);
  document.body.textContent = "\n" + lines.join("\n") + "\n";
}, 100));
