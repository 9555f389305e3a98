import { wordSet } from "../cells/words.ts";

/**
 * The words of column names, by topic: English first, then German, French, Spanish, Italian,
 * Portuguese, Dutch, the Nordic languages, Polish and a few others. Compounds such as
 * `Verkaufsdatum` are split before they are looked up, so only their parts are listed.
 */
const TOPICS = {
  date: `date datetime timestamp created ds when datum zeitpunkt zeitstempel fecha data dato pvm
    päivämäärä tarih дата ημερομηνία 日期 日付`,
  year: "year yr jahr année an año anno ano jaar år rok",
  month: "month monat mois mes mese maand månad måned miesiąc",
  day: "day tag jour día giorno dag dzień päivä",
  calendar: `week wk weekday dow dayofweek quarter qtr period woche kw kalender quartal periode
    zeitraum semaine trimestre semana periodo settimana vecka uge uke tydzień`,
  time: "time hour zone zeit uhrzeit stunde heure hora ora tijd tid godzina czas",
  product: `product products item lineitem article articles part dish goods produkt
    produkte artikel ware teil produit produits producto productos artículo prodotto prodotti articolo
    produto artigo vara vare towar tuote zboží termék produs ürün товар номенклатура προϊόν 商品 商品名
    商品名称`,
  label: `name description desc title detail label bezeichnung beschreibung nom libellé désignation
    nombre descripción concepto nome descrizione descrição naam omschrijving namn navn nazwa název
    наименование`,
  sku: "sku ean upc gtin plu barcode isbn asin stockcode",
  code: `id no nr nbr num number code ref reference index idx row line unnamed # n° nº lfd nummer zeile
    pos position numéro ligne código fila codice riga numer kod lp uuid token serial`,
  receipt: `transaction receipt order invoice ticket bill check bon beleg rechnung bestellung
    transaktion commande facture pedido factura ordine scontrino fattura kvitto paragon`,
  quantity: `quantity quantities qty qnty qte menge anzahl anz stück stückzahl stk quantité cantidad
    cant quantità qta quantidade qtd qtde aantal hoeveelheid antal antall mängd ilość määrä kpl
    množství počet mennyiség cantitate adet miktar количество кол ποσότητα 数量`,
  sold: `sold demand units count cnt pcs pieces items cases volume absatz nachfrage bedarf verkauft verkaufte
    vendu vendus vendue vendues demande unités demanda unidades uds vendido vendidos vendidas domanda
    pezzi venduto venduti verkocht vraag stuks såld sålda solgt sprzedane sztuk
    prodáno ks myyty`,
  amount: `sales amount value verkauf verkäufe ventes ventas vendite vendas verkoop försäljning salg
    sprzedaż wert valeur valor valore waarde`,
  price: `price mrp rrp preis prix pu precio pvp prezzo preço prijs pris cena hinta цена`,
  money: `revenue turnover takings income cost costs cogs profit margin tax taxes vat gst discount
    discounts tip tips fee fees commission shipping money cash card eur euro usd gbp chf € $ £ %
    umsatz betrag erlös kosten gewinn mwst ust steuer rabatt montant ca chiffre tva remise importe
    ingresos iva descuento importo incasso sconto receita bedrag omzet btw korting belopp beløb moms
    kwota wartość tržba tutar сумма выручка 金额 金額`,
  gross: "net gross netto brutto brut neto bruto ht ttc",
  total: `total totals subtotal sum summe gesamt insgesamt zwischensumme ergebnis totaux somme totales
    suma totale subtotale totali soma totaal subtotaal totalt summa ialt razem ogółem yhteensä celkem
    összesen toplam итого всего σύνολο 合计 合計 总计`,
  average: `average avg mean median minimum maximum stdev durchschnitt mittelwert moyenne promedio
    gemiddelde`,
  derived: `cumulative cumul cum running rolling moving ytd mtd budget plan planned forecast
    kumuliert soll ziel prognose objectif prévision acumulado objetivo previsión cumulato previsione`,
  category: `category group department dept family type class brand kategorie gruppe typ art catégorie famille
    categoría tipo categorie soort kategori kategoria`,
  status: "status state event void voided cancelled canceled storniert storno statut estado stato",
  stock: `stock inventory waste wasted leftover leftovers unsold left baked made produced delivered returned
    refund refunded refunds remaining bestand retoure retouren rest abschrift invendus
    voorraad`,
  conditions: `weather temperature temp rain rainfall wind clouds sunshine humidity holiday weekend
    closed open promo promotion onpromotion season wetter temperatur regen feiertag météo température férié
    temperatura festivo weer`,
  other: `store shop branch location outlet site region country city customer client buyer user
    cashier employee staff server seller vendor supplier device register till terminal table payment
    method currency channel note notes comment comments remark remarks memo email phone address
    billing shift session schicht first last variant size modifier modifiers option account filiale laden standort kunde
    kasse kassierer mitarbeiter bediener verkäufer tisch zahlung währung bemerkung bemerkungen
    kommentar notiz konto magasin boutique caisse vendeur paiement devise remarque remarques
    commentaire tienda cliente caja pago moneda nota notas observaciones negozio cassa pagamento loja
    winkel klant opmerking opmerkingen butik kund sklep uwagi`,
  later: `paid ship shipped due delivery fulfilled updated modified expiry birth liefer livraison
    entrega`,
  filler: `of the per in on at is and by unit sale ordered daily weekly monthly grand sub overall all
    menu rate pack во incl excl utc local einzel einheit der des pro am de du la le d l par unitaire vente
    général sous affaires del venta unitario di della vendita complessivo do da venda van eind`,
};

export type Topic = keyof typeof TOPICS;

export const topicOfWord = new Map<string, Topic>(
  Object.entries(TOPICS).flatMap(([topic, words]) =>
    Array.from(wordSet(words), (word): [string, Topic] => [word, topic as Topic]),
  ),
);

/** Ends the name of a column that surely holds sales, whatever other quantities stand beside it. */
export const SOLD = wordSet(
  "sold verkauft vendu vendus vendue vendues vendido vendidos vendidas venduti verkocht",
);

/** Words above that name things which are sold, too. */
export const ALSO_GOODS = wordSet("table tisch ticket phone server device art");

/** What a stock ledger's type column says of goods that moved without being sold. */
export const MOVEMENTS = wordSet(`purchase purchases received delivery restock production transfer
  adjustment damaged einkauf wareneingang lieferung achat livraison compra acquisto inkoop`);

/** What a status column says of a sale that did not happen. */
export const CANCELLED =
  wordSet(`void voided cancelled canceled failed declined storniert abgebrochen
  fehlgeschlagen annulé annulée anulado anulada cancelado cancelada annullato geannuleerd`);

/** What a type column says of goods that came back. */
export const REFUND = wordSet(`refund return rückerstattung erstattung rückgabe retoure storno
  remboursement retour reembolso devolución rimborso reso devolução terugbetaling återbetalning zwrot`);

export const YES = wordSet("true yes y 1 ja wahr oui vrai sí sim");
export const NO = wordSet("false no n 0 nein falsch non faux nee");

/** What stands in a row of units under the header. */
export const UNITS = wordSet(`kg g l ml lb m s pcs pc pieces units unit each ea count stk st stück
  eur usd gbp € $ £ % dd mm yy yyyy tt jjjj`);
