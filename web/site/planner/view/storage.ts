import type { Child } from "../../../kit/dom.ts";
import { download } from "../../shell/download.ts";
import { SAMPLE_TITLE } from "../sample.ts";
import type { Session } from "../session.ts";
import type { StoreFault } from "../settings/store.ts";
import { readShopFile, shopFile } from "../shop/shop-file.ts";
import type { ShopFault } from "../shop/store.ts";
import { byId, link, news, onClick, prompt, redraw } from "./controls.ts";

const JSON_TYPE = "application/json";

const SETTINGS_FAULTS: Record<StoreFault, string> = {
  damaged:
    "Some of your saved settings could not be read, so check the prices. They are kept as they were, and changes are not being saved.",
  newer:
    "Your saved settings are from a newer version of this page; reloading may fetch it. They are kept as they were, and changes are not being saved.",
  unavailable: "This browser is not saving your settings. They last until you leave the page.",
};

const SHOP_FAULTS: Record<ShopFault, string> = {
  damaged: "The sales remembered on this device could not be read. They are kept as they were.",
  newer:
    "The sales remembered on this device are from a newer version of this page. They are kept as they were, and reloading may fetch it.",
  full: "This device has no room to save your latest changes. What it held before is safe, and the rest is here until you leave the page.",
  refused:
    "This browser refused to save your sales. Nothing is lost until you leave the page, so download a copy.",
  conflict:
    "Another tab saved this shop first, so the latest changes here are not saved. Both are safe until you choose.",
};

function downloadEverything({ shop, settings, today }: Session): void {
  if (shop) download(`shop-${today}.json`, shopFile(shop, settings), JSON_TYPE);
}

function settingsNotice(session: Session): Child {
  const { fault, original } = session.settingsStore;
  if (!fault) return null;
  const actions = [
    link("Download the saved settings", () =>
      download("planner-settings.json", original ?? "", JSON_TYPE),
    ),
    link("Replace them", () => session.replaceSettings(session.settings)),
  ];
  return prompt(SETTINGS_FAULTS[fault], ...(fault === "unavailable" ? [] : actions));
}

const sampleNotice = ({ shop }: Session): Child =>
  shop?.sales.title === SAMPLE_TITLE &&
  news(
    "These sales are invented.",
    link("Use your own file", () => byId("choose").click()),
  );

function shopNotice(session: Session): Child {
  const { shopStore, remembered, otherTab, settings } = session;
  const { fault, unread, saved } = shopStore;
  if (fault && unread) {
    const copy = () =>
      download("shop-unread.json", shopFile(unread.shop, settings, unread.version), JSON_TYPE);
    return prompt(
      SHOP_FAULTS[fault],
      link("Download them", copy),
      link("Erase them", () => confirm("Erase the sales remembered here?") && session.forgetShop()),
    );
  }
  if (fault && remembered) {
    const conflict = fault === "conflict";
    return prompt(
      SHOP_FAULTS[fault],
      link("Download a copy", () => downloadEverything(session)),
      link(conflict ? "Keep this tab’s" : "Try again", () => session.remember(conflict)),
      conflict && link("Use the other tab’s", () => session.recall()),
    );
  }
  if (fault && saved)
    return prompt("This browser refused to erase your sales. They are still here.");
  if (saved && !remembered) {
    return news(
      "Your remembered shop is untouched.",
      link("Back to my shop", () => session.recall()),
    );
  }
  if (otherTab === "erased") {
    return prompt("Another tab erased the remembered shop. It is here until you leave the page.");
  }
  return otherTab && news("Brought up to date from another tab.");
}

/** For beside the news of sales that would be gone tomorrow. It shows until the box is ticked. */
export const rememberOffer = (): Child =>
  link("Remember this for tomorrow", () => byId("remember").click(), { class: "link remember" });

/** Puts a downloaded copy to use, if the person agrees to what it replaces. */
export async function loadShopFile(file: Blob, session: Session): Promise<boolean> {
  const { shop, settings } = readShopFile(await file.text());
  const { remembered, settingsStore } = session;
  const replaced = remembered
    ? "the sales and the settings"
    : settingsStore.isStored && "the settings";
  if (replaced && !confirm(`Replace ${replaced} saved on this device with this copy’s?`))
    return false;
  session.replaceSettings(settings);
  session.open(shop, remembered);
  return true;
}

/** "Remember on this device", the copy of everything, erasing, and whatever goes wrong with those. */
export function storagePanel(session: Session, onErased: () => void): void {
  const box = byId<HTMLInputElement>("remember");
  const isUnsaved = () => session.remembered && session.shop !== session.shopStore.saved;
  const show = () => {
    const { remembered, shopStore } = session;
    const failed = remembered && Boolean(shopStore.fault);
    const state = `${isUnsaved() ? "Saving…" : "Saved."} Tomorrow, open this page and add the day’s sales.`;
    const offer = "Keeps your sales in this browser, so that tomorrow you only add one day.";
    box.checked = remembered;
    byId("remember-state").textContent = failed ? "Not saved." : remembered ? state : offer;
    byId("page-notices").classList.toggle("urgent", failed);
    redraw(
      byId("page-notices"),
      settingsNotice(session),
      shopNotice(session) || sampleNotice(session),
    );
  };
  session.listen(show);
  show();

  box.addEventListener("change", () => {
    const replace = !session.shopStore.isEmpty;
    if (!box.checked) {
      if (confirm("Erase the sales remembered on this device?")) session.forgetShop();
    } else if (!replace || confirm("Replace the shop that is remembered on this device?")) {
      session.remember(replace);
    }
    show();
  });
  onClick("download-all", () => downloadEverything(session));
  onClick("erase", async () => {
    if (!confirm("Erase all sales, prices and settings from this browser?")) return;
    await session.forgetShop();
    session.forgetSettings();
    session.open(undefined, false);
    if (session.shopStore.isEmpty) onErased();
  });
  addEventListener("beforeunload", (event) => {
    if (isUnsaved()) event.preventDefault();
  });
}
