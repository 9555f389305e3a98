import { wordSet } from "../cells/words.ts";

/**
 * The words of column names, by topic: English first, then German, French, Spanish, Italian,
 * Portuguese, Dutch, the Nordic languages, Polish and a few others. Compounds such as
 * `Verkaufsdatum` are split before they are looked up, so only their parts are listed.
 */
const TOPICS = {
  date: `date datetime timestamp created ds when datum zeitpunkt zeitstempel fecha data dato pvm
    päivämäärä tarih дата ημερομηνία 日期 日付 日時 날짜 일자 tanggal ngày`,
  year: "year yr jahr année an año anno ano jaar år rok",
  month: "month monat mois mes mese maand månad måned miesiąc",
  day: "day tag jour día giorno dag dzień päivä",
  calendar: `week wk weekday dow dayofweek quarter qtr period woche kw kalender quartal periode
    zeitraum semaine trimestre semana periodo settimana vecka uge uke tydzień`,
  time: "time hour zone zeit uhrzeit stunde heure hora ora tijd tid godzina czas daypart saat время 時間 時刻 时间 시간",
  product: `product products item lineitem article articles part dish goods produkt
    produkte artikel ware teil produit produits producto productos artículo prodotto prodotti articolo
    produto artigo vara vare towar tuote zboží termék produs ürün товар номенклатура προϊόν 商品
    品名 品目 产品 상품 품목 produk barang`,
  label: `name description desc title detail label bezeichnung beschreibung nom libellé désignation
    nombre descripción concepto nome descrizione descrição naam omschrijving namn navn nazwa název
    наименование название adı nimi nama 名 名称 명`,
  sku: "sku ean upc gtin plu barcode isbn asin stockcode артикул 品番",
  code: `id no nr nbr num number code ref reference index idx row line unnamed # n° nº lfd nummer zeile
    pos position numéro ligne código fila codice riga numer kod lp uuid token serial unique kodu код コード 番号 编号 编码 코드`,
  receipt: `transaction receipt order invoice ticket bill check bon beleg rechnung bestellung
    transaktion commande facture pedido factura ordine scontrino fattura kvitto paragon voucher чек 伝票 订单`,
  quantity: `quantity quantities qty qnty qte menge anzahl anz stück stückzahl stk quantité cantidad
    cant quantità qta quantidade qtd qtde aantal hoeveelheid antal antall mängd ilość määrä kpl
    množství počet mennyiség cantitate adet miktar количество кол ποσότητα 数量 個数 点数
    수량 jumlah`,
  sold: `sold demand units count cnt pcs pieces items cases volume absatz nachfrage bedarf verkauft verkaufte
    vendu vendus vendue vendues demande unités demanda unidades uds vendido vendidos vendidas domanda
    pezzi venduto venduti verkocht vraag stuks såld sålda solgt sprzedane sztuk
    prodáno ks myyty out issued abgang ausgang sortie sorties salida salidas uscita saída продано
    販売数 销量 판매량`,
  amount: `sales amount value verkauf verkäufe ventes ventas vendite vendas verkoop försäljning salg
    sprzedaż wert valeur valor valore waarde`,
  price: `price mrp rrp preis prix pu precio pvp prezzo preço prijs pris cena hinta цена fiyat fiyatı ár harga τιμή 単価 価格 单价 价格 단가 가격`,
  money: `revenue turnover takings income cost costs cogs profit margin tax taxes vat gst discount
    discounts tip tips fee fees commission shipping money cash card eur euro usd gbp chf € $ £ %
    umsatz betrag erlös kosten gewinn mwst ust steuer rabatt montant ca chiffre tva remise importe
    ingresos iva descuento importo incasso sconto receita bedrag omzet btw korting belopp beløb moms
    kwota wartość tržba tutar сумма выручка 金额 金額 売上 销售额 금액 매출`,
  gross: "net gross netto brutto brut neto bruto ht ttc",
  total: `total totals subtotal sum summe gesamt insgesamt zwischensumme ergebnis totaux somme totales
    suma totale subtotale totali soma totaal subtotaal totalt summa ialt razem ogółem yhteensä celkem
    összesen toplam итого всего σύνολο 合计 合計 总计`,
  average: `average avg mean median minimum maximum stdev durchschnitt mittelwert moyenne promedio
    gemiddelde`,
  derived: `cumulative cumul cum running rolling moving ytd mtd budget plan planned forecast
    kumuliert soll ziel prognose objectif prévision acumulado objetivo previsión cumulato previsione`,
  category: `category group department dept family type class brand kategorie gruppe typ art catégorie famille
    categoría tipo categorie soort kategori kategoria groep grupp grupo gruppo grupa группа
    分類 分类 类别 분류`,
  status: `status state event void voided cancelled canceled storniert storno statut estado stato
    situação durum статус 状態 状态 상태`,
  stock: `stock inventory soh onhand hand balance leftover leftovers unsold left remaining closing
    ending bestand lagerbestand rest invendus restant inventario existencias giacenza scorte estoque
    voorraad lager zapas zásoba varasto készlet stok остаток 在庫 库存 재고`,
  flow: `waste wasted baked made produced delivered deliveries received receipts purchased purchases
    opening returned refund refunded refunds retoure retouren abschrift zugang eingang anfang einkauf
    einkäufe entrée entrées achats entrada entradas compras приход 入庫 入库`,
  promotion: `promo promos promotion promotions promoted onpromotion offer deal campaign aktion angebot
    werbung promoción oferta promozione offerta promoção actie aanbieding kampanj kampanje tilbud
    promocja akce akció kampanja kampanya акция 特売 セール 促销 프로모션`,
  conditions: `weather temp tmax tmin tavg atemp hum prcp rain wind cloud clouds sunshine sunny snow holiday
    holidays weekend closed open season wetter regen schnee sonnenstunden bewölkung feiertag ferien
    wochenende météo pluie vent neige férié vacances lluvia viento clima festivo feriado pioggia vento
    meteo chuva weer feestdag vakantie väder regn nedbør helgdag helligdag pogoda opady deszcz święto
    srážky svátek sää sade csapadék yağış yağmur tatil погода дождь праздник βροχή 天気 天气 雨量 祝日
    休日 节假日 날씨 공휴일 suhu hujan libur`,
  store: `store shop branch location outlet site warehouse restaurant filiale laden standort geschäft
    magasin boutique succursale tienda sucursal almacén negozio loja filial winkel filiaal vestiging
    butik butikk sklep prodejna pobočka myymälä üzlet bolt mağaza şube магазин склад κατάστημα 店舗 店
    门店 매장 지점 toko`,
  place: "option region country city place market stadt ort ville ciudad città cidade",
  variant: `variant variation size colour color flavour flavor variante ausführung déclinaison größe groesse farbe sorte taille
    couleur parfum talla tamaño sabor taglia formato colore gusto tamanho maat kleur storlek størrelse
    rozmiar wariant velikost koko méret beden boyut размер вариант サイズ 规格 尺码 사이즈`,
  unit: `uom measure mengeneinheit me unité unidad unidade unità misura medida eenheid enhet jednostka
    jm birim единица 単位 单位 단위`,
  other: `customer customers partner guest guests visitors footfall client buyer user
    cashier employee staff server seller vendor supplier device register till terminal table payment
    method currency channel note notes comment comments remark remarks memo email phone address
    billing shift session schicht first last modifier modifiers account kunde kunden
    kasse kassierer mitarbeiter bediener verkäufer tisch zahlung währung bemerkung bemerkungen
    kommentar notiz konto caisse vendeur paiement devise remarque remarques
    commentaire cliente caja pago moneda nota notas observaciones cassa pagamento
    klant opmerking opmerkingen kund uwagi klient zahlungsart zahlart betaling betalning płatność
    müşteri ödeme клиент покупатель оплата 顧客 支払 客户 支付 고객`,
  later: `paid ship shipped due delivery fulfilled updated modified expiry birth liefer livraison
    entrega`,
  filler: `of the per in on at is and by unit sale ordered daily weekly monthly grand sub overall all
    display flag level menu rate pack во incl excl utc local einzel einheit der des pro am de du la le d l par unitaire vente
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

/** Begin or end a longer word, as in `Höchsttemperatur`, and name nothing that is sold. */
export const WEATHER =
  wordSet(`temperat temp. precip humidit humedad umidit umidade rainfall snowfall
  windspeed weathersit niederschlag feuchtigkeit windgeschw neerslag nederbörd lämpötila sademäärä teplota
  hőmérséklet sıcaklık температур осадк влажност θερμοκρασ 気温 气温 温度 降水 降雨 湿度 기온 강수 °c °f (mm)
  km/h (hpa)`);

/** In the name of a column of money that is not what the customer pays for the goods. */
export const NOT_TAKINGS =
  wordSet(`cost cogs purchase buy wholesale supplier competitor compare fuel oil profit
  margin tax vat gst discount tip fee commission shipping refund % kosten einkauf gewinn mwst steuer
  rabatt coût achat tva remise compra iva descuento acquisto sconto custo inkoop btw korting moms 原価`);

/** The name of a column that marks sell-outs, with its spaces taken out. */
export const SOLD_OUT =
  wordSet(`soldout stockout outofstock ausverkauft rupture épuisé agotado esaurito
  esgotado uitverkocht slutsåld udsolgt utsolgt wyprzedane 完売 売切 欠品 售罄 缺货 품절`);

// What the cells of a status column say.

export const SALE = wordSet(`sale sales sold sell verkauf verkauft vente venta vendita venda verkoop
  försäljning salg sprzedaż prodej myynti satış продажа 販売 销售 판매`);

/** Goods that moved without being sold. */
export const MOVEMENTS =
  wordSet(`purchase purchases restock production manufacture transfer adjustment
  reconciliation stocktake opening damaged waste wastage spoilage shrinkage expired einkauf wareneingang
  umlagerung inventur korrektur schwund achat transfert inventaire perte compra ajuste merma traspaso
  acquisto rettifica inkoop inköp zakup закупка списание 仕入 廃棄 采购`);

/** Goods that came in, unless their sign shows that they went out. */
export const ARRIVALS =
  wordSet(`in receipt received delivery lieferung eingang zugang livraison réception
  entrée entrada recepción carico ontvangst przyjęcie dostawa приход поступление 入庫 入荷 入库`);

/** A sale that did not happen. */
export const CANCELLED = wordSet(`void voided cancel cancelled canceled cancellation failed declined
  storniert abgebrochen fehlgeschlagen annulé annulée annulation anulado anulada cancelado cancelada
  cancelación annullato annullata geannuleerd makulerad annullerad annulleret kansellert anulowane
  anulowano zrušeno peruttu iptal отменен отменено отмена キャンセル 取消 已取消 취소`);

/** Goods that came back. */
export const REFUND = wordSet(`refund return rückerstattung erstattung rückgabe retoure storno
  remboursement retour reembolso devolución rimborso reso devolução terugbetaling återbetalning zwrot
  iade возврат 返品 退货`);

export const YES = wordSet(
  "true yes y 1 ja wahr oui vrai sí sim tak ano kyllä igen evet да はい 是",
);
export const NO =
  wordSet(`false no n 0 none nein falsch non faux nee não nej nei nie ne ei nem hayır
  нет いいえ 否`);

/** Cells that show a column to hold variants, whatever it is called. */
export const SIZES =
  wordSet(`xs s m l xl xxl small medium large regular mini half whole klein mittel groß
  petit petite moyen grand grande pequeño pequeña mediano piccolo piccola medio pequeno groot liten stor
  lille mały duży malý velký pieni iso küçük büyük маленький большой 小 中 大`);

/** Cells that tell how a sale was paid for. */
export const PAYMENTS =
  wordSet(`cash card credit debit visa mastercard paypal bar karte ec espèces carte
  cb efectivo tarjeta contanti carta dinheiro cartão pix contant pin kontant kort gotówka karta hotově
  kartou käteinen kortti készpénz kártya nakit kart наличные карта 現金 カード 现金`);

export const DAYPARTS = wordSet("am pm morning afternoon evening night breakfast lunch dinner");

/** Units that all count single items. */
export const PIECES = wordSet(
  "pc pcs piece pieces each ea unit units nos stk st stück ud uds pz szt шт 個",
);

/** Cells that show a column to hold units, whatever it is called. */
export const PACKS =
  wordSet(`kg g l ml lb box case pack carton crate tray dozen karton kiste packung caisse
  boîte caja scatola caixa doos opak кг уп 箱 ケース`);

/** What stands in a row of units under the header. */
export const UNITS = wordSet(`kg g l ml lb m s pcs pc pieces units unit each ea count stk st stück
  eur usd gbp € $ £ % dd mm yy yyyy tt jjjj`);
