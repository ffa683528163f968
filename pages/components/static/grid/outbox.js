// Edits wait here until the server has confirmed them. The outbox belongs to the browser tab, so it outlasts
// redraws, changes of page and reloads. Its other end is editor/inbox.py.

const STORED_AS = "twps_unconfirmed_edits";
const RESEND_AFTER_MS = 5000;
const LONGEST_PAGE_CHANGE_MS = 60000;
const WARN_AFTER_MS = 8000;
const LINK_WAITS_MS = 20;

class Outbox {
  edits = JSON.parse(sessionStorage.getItem(STORED_AS) ?? "[]");
  lastNumber = this.edits.at(-1)?.number ?? 0;
  lastSent = 0;
  sentAt = 0;
  waitingSince = performance.now();
  server = null;
  leaving = null;
  isFollowingLink = false;

  constructor() {
    setInterval(() => this.resendIfUnanswered(), 100);
    // Streamlit forgets a field's text if the page is left before the server has read it.
    const fieldChanged = ({ target }) => {
      const name = target.closest('[class*="st-key-field_"]')?.className.match(/st-key-field_(\w+)/)[1];
      if (!name || target.type !== "text") return;
      this.add({ kind: "field", name, text: target.value });
      this.flush();
    };
    window.addEventListener("change", fieldChanged, true);
    window.addEventListener("click", (event) => this.beforeClick(event), true);
    window.addEventListener("beforeunload", (event) => {
      document.activeElement?.blur();
      if (this.edits.length) event.preventDefault();
    });
  }

  /** While the server works on earlier edits, later ones gather, and then go together. */
  add(edit) {
    const isFirst = !this.edits.length;
    const numbered = { ...edit, number: ++this.lastNumber };
    this.keep([...this.edits, numbered]);
    if (isFirst) {
      this.waitingSince = performance.now();
      this.flush();
    }
    return numbered;
  }

  /** Called when a grid is left, so that its edits reach the server before whatever is clicked next. */
  flush() {
    if (this.edits.length && this.lastSent < this.lastNumber) this.send();
  }

  /**
   * A message names the page that is on show, so one that comes after a link's own would lead back there.
   * Streamlit follows a link at once but sends a message, ours or any widget's, up to two ticks later.
   * A busy browser serves a click before those, and so the link waits for them.
   */
  beforeClick(event) {
    this.sentAt = performance.now();
    const link = event.target.closest?.("a[href]");
    if (!link || this.isFollowingLink || event.ctrlKey || event.metaKey || event.shiftKey) return;
    this.flush();
    const isToOtherPage = link.origin === location.origin && link.pathname !== location.pathname;
    this.leaving = isToOtherPage ? { page: location.pathname, at: performance.now() } : null;
    if (!this.edits.length && !isToOtherPage) return;
    event.preventDefault();
    event.stopPropagation();
    setTimeout(() => setTimeout(() => this.follow(link), LINK_WAITS_MS));
  }

  follow(link) {
    // A redraw may have replaced the link meanwhile.
    const shown = link.isConnected ? link : [...document.links].find(({ href }) => href === link.href);
    this.isFollowingLink = true;
    shown?.click();
    this.isFollowingLink = false;
  }

  get isBetweenPages() {
    if (this.leaving?.page !== location.pathname) this.leaving = null;
    return this.leaving !== null && performance.now() - this.leaving.at < LONGEST_PAGE_CHANGE_MS;
  }

  /** The server's answer. A new `session` has seen nothing yet, and ignores what was meant for the old one. */
  receive({ session, confirmed }, setStateValue) {
    const isNewSession = session !== this.server?.session;
    this.server = { session, setStateValue };
    this.lastNumber = Math.max(this.lastNumber, confirmed);
    const left = this.edits.filter((edit) => edit.number > confirmed);
    if (left.length < this.edits.length) this.waitingSince = performance.now();
    this.keep(left);
    if (isNewSession) this.lastSent = 0;
    if (confirmed >= this.lastSent) this.flush();
  }

  send() {
    if (!this.server || this.isBetweenPages) return;
    [this.lastSent, this.sentAt] = [this.lastNumber, performance.now()];
    this.server.setStateValue("message", { session: this.server.session, edits: this.edits, at: this.sentAt });
  }

  resendIfUnanswered() {
    const now = performance.now();
    const isWaiting = this.edits.length > 0;
    if (this.leaving && !this.isBetweenPages) this.flush();
    document.documentElement.classList.toggle("twps-no-answer", isWaiting && now - this.waitingSince > WARN_AFTER_MS);
    if (!isWaiting || now - this.sentAt < RESEND_AFTER_MS) return;
    // A message would cut short a run that is under way, and that run may be serving a click.
    if (!document.querySelector('[data-test-script-state="running"]')) this.send();
  }

  keep(edits) {
    this.edits = edits;
    document.documentElement.toggleAttribute("data-unconfirmed-edits", edits.length > 0);
    try {
      sessionStorage.setItem(STORED_AS, JSON.stringify(edits));
    } catch {
      // Too large to store. The edits still wait in memory, and leaving the page is warned against.
    }
  }
}

const outbox = new Outbox();
