// What a shop's columns and goods are called. The reader has words for some of these languages only.

const COLUMNS =
  `date time receipt customer payment store product variant sku category quantity price
  amount promotion stock temperature rain holiday weekday total status`.split(/\s+/);

function language(headers, goods, others) {
  const names = headers.split(/,\s+/);
  const [small, large, bread, sweet, cash, card] = others.split(", ");
  return {
    headers: Object.fromEntries(COLUMNS.map((column, index) => [column, names[index]])),
    goods: goods.split(", "),
    sizes: [small, large],
    groups: [bread, sweet],
    payments: [cash, card],
  };
}

export const KNOWN = {
  English: language(
    `Date, Time, Receipt, Customer, Paid by, Branch, Item, Option, SKU, Category, Qty, Unit price,
      Line total, On promotion, Closing stock, Max temp, Rainfall, Bank holiday, Weekday, All items`,
    "Rye, Scone, Bagel, Flapjack, Baguette, Brownie",
    "Sliced, Unsliced, Breads, Treats, Cash, Card",
  ),
  German: language(
    `Datum, Uhrzeit, Bonnummer, Kunde, Zahlart, Filiale, Artikel, Machart, Artikelnummer,
      Warengruppe, Menge, Einzelpreis, Umsatz, Aktion, Restbestand, Temperatur, Niederschlag,
      Feiertag, Wochentag, Gesamt`,
    "Roggenbrot, Brezel, Semmel, Krapfen, Stollen, Hörnchen",
    "500 g, 1 kg, Brote, Süßes, Bar, EC",
  ),
  French: language(
    `Date, Heure, N° ticket, Client, Règlement, Point de vente, Article, Façon, Référence,
      Famille, Qté, Prix unitaire, Montant TTC, Promo, Stock final, Température, Pluie, Jour férié,
      Jour, Tous`,
    "Ficelle, Éclair, Brioche, Flan, Fougasse, Chausson",
    "Nature, Sésame, Pains, Douceurs, Espèces, CB",
  ),
  Spanish: language(
    `Fecha, Hora, Ticket, Cliente, Forma de pago, Sucursal, Producto, Tamaño, Código, Categoría,
      Unidades, Precio, Importe, Oferta, Existencias, Temperatura máxima, Lluvia, Festivo,
      Día de la semana, Suma`,
    "Barra, Churro, Hogaza, Magdalena, Rosca, Napolitana",
    "Chico, Familiar, Panes, Dulces, Efectivo, Tarjeta",
  ),
  Japanese: language(
    `日付, 時刻, 伝票番号, 顧客名, 支払方法, 店舗名, 商品名, サイズ, 商品コード, 分類, 数量, 単価, 金額, 特売,
      在庫数, 最高気温, 降水量, 祝日, 曜日, 合計`,
    "食パン, あんパン, バゲット, メロンパン, ベーグル, ドーナツ",
    "並, 特大, パン類, 菓子類, 現金, カード",
  ),
};

export const UNKNOWN = {
  Swahili: language(
    `Tarehe, Saa, Risiti, Mteja, Malipo, Duka, Bidhaa, Ukubwa, Msimbo, Kundi, Idadi, Bei, Kiasi,
      Punguzo, Akiba, Joto, Mvua, Sikukuu, Siku, Jumla`,
    "Mkate, Andazi, Chapati, Keki, Sambusa, Kitumbua",
    "Ndogo, Kubwa, Mikate, Vitamu, Taslimu, Kadi",
  ),
  Welsh: language(
    `Dyddiad, Amser, Derbynneb, Cwsmer, Taliad, Siop, Cynnyrch, Maint, Cyfeirnod, Dosbarth, Nifer,
      Pris, Swm, Cynnig, Stoc, Tymheredd, Glaw, Gŵyl, Diwrnod, Cyfanswm`,
    "Torth, Teisen, Crempog, Pice, Bisged, Pastai",
    "Bach, Mawr, Bara, Melys, Arian, Cerdyn",
  ),
  Georgian: language(
    `თარიღი, დრო, ჩეკი, კლიენტი, გადახდა, მაღაზია, პროდუქტი, ზომა, კოდი, ჯგუფი, რაოდენობა, ფასი,
      თანხა, აქცია, ნაშთი, სითბო, წვიმა, უქმე, დღე, ჯამი`,
    "პური, ხაჭაპური, ლობიანი, ნაზუქი, ქადა, ფუნთუშა",
    "პატარა, დიდი, ცომეული, ტკბილი, ნაღდი, ბარათი",
  ),
  meaningless: language(
    COLUMNS.map((_, index) => `F${"ABCDEFGHIJKLMNOPQRSTUVWXYZ"[index]}X`).join(", "),
    "Rye, Scone, Bagel, Flapjack, Baguette, Brownie",
    "Plain, Seeded, Breads, Treats, Coins, Phone",
  ),
};
