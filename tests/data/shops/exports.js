// The columns of well-known exports and public data sets, to be filled with a made-up shop.

const money = (cents) => (cents / 100).toFixed(2);
const withTax = ({ cents, quantity }) => ({
  tax: money(0.07 * cents * quantity),
  net: money(0.93 * cents * quantity),
  cost: money(0.4 * cents),
});
const ledger = (sale, arrival, sign = -1) => ({
  more: ({ quantity }, index) => [
    ...(index % 3 === 0 ? [{ type: arrival, quantity: 40, in: 40, out: "" }] : []),
    { type: sale, quantity: sign * quantity, in: "", out: quantity },
  ],
});
const cancelling = (kept, cancelled) => ({
  more: (_, index) => [{ status: kept }, ...(index % 9 === 0 ? [{ status: cancelled }] : [])],
});
const renaming = {
  more: ({ product }, index) => product === "Scone" && index > 40 && { product: "Fruit scone" },
};
const boxes = (piece, box) => ({
  more: ({ quantity }) => [
    { unit: box, counted: Math.floor(quantity / 3), quantity: quantity - (quantity % 3) },
    { unit: piece, counted: quantity % 3, quantity: quantity % 3 },
  ],
});
const ONE = { products: 1 };
const SIZES = { hasVariants: true };

/** Each: how many questions it may ask, then the arguments of `writeExport`. */
export const EXPORTS = {
  "a chain's stores, with customers and holidays": [
    1,
    "days",
    `Store=storeId; DayOfWeek=weekdayNumber; Date=date; Sales=quantity; Customers=noise; Open="1"; Promo=promotion; StateHoliday=holiday; SchoolHoliday=weekend`,
    { ...ONE, stores: 4 },
  ],
  "stores and departments": [
    1,
    "days",
    `Store=storeId; Dept=productId; Date=date; Weekly_Sales=quantity; IsHoliday=holiday`,
    { stores: 3 },
  ],
  "stores, with the economy": [
    1,
    "days",
    `Store=storeId; Date=date; Weekly_Sales=quantity; Holiday_Flag=holiday; Temperature=temperature; Fuel_Price=rain; CPI=temperature`,
    { ...ONE, stores: 3 },
  ],
  "families in stores": [
    1,
    "days",
    `id=row; date=date; store_nbr=storeId; family=product; sales=quantity; onpromotion=promotion`,
    { stores: 3 },
  ],
  "numbered items in numbered stores": [
    1,
    "days",
    `date=date; store=storeId; item=productId; sales=quantity`,
    { stores: 3 },
  ],
  "countries and products": [
    1,
    "days",
    `row_id=row; date=date; country=store; product=product; num_sold=quantity`,
    { stores: 3 },
  ],
  "a retailer's inventory": [
    1,
    "days",
    `Date=date; Store ID=store; Product ID=sku; Category=category; Inventory Level=stock; Units Sold=quantity; Units Ordered=noise; Price=price; Holiday/Promotion=promotion`,
    { stores: 2 },
  ],
  "series ids with prices": [
    0,
    "days",
    `unique_id=key; ds=date; y=quantity; sell_price=price; snap_CA=holiday`,
    { stores: 2 },
  ],
  "numbered series": [0, "days", `unique_id=productId; ds=date; y=quantity; temp=temperature`],
  "time series by item id": [
    0,
    "days",
    `item_id=sku; timestamp=date; target=quantity; weekend=weekend`,
  ],
  "series with no known name": [
    0,
    "days",
    `serie=sku; t=date; v=quantity; x1=holiday; x2=temperature`,
  ],
  "group codes": [
    0,
    "days",
    `Datum=date; Warengruppe=productId; Absatz=quantity; Bewoelkung=weekdayNumber; KielerWoche=holiday`,
  ],
  "group codes in Dutch": [
    0,
    "days",
    `nr=row; datum=date; artikelgroep=productId; verkocht=quantity`,
  ],
  "group codes with no known name": [
    1,
    "days",
    `Dyddiad=date; Grŵp=productId; Gwerthiant=quantity`,
  ],
  "a coffee chain": [
    1,
    "lines",
    `transaction_id=row; transaction_date=date; transaction_time=time; transaction_qty=quantity; store_id=storeId; store_location=store; product_id=productId; unit_price=price; product_category=category; product_detail=product`,
    { stores: 2 },
  ],
  "pizzas by size": [
    0,
    "lines",
    `pizza_id=row; order_id=receipt; pizza_name_id=sku; quantity=quantity; order_date=date; order_time=time; unit_price=price; total_price=amount; pizza_size=variant; pizza_category=category; pizza_name=product`,
    SIZES,
  ],
  "an online retailer": [
    0,
    "lines",
    `InvoiceNo=receipt; StockCode=sku; Description=product; Quantity=quantity; InvoiceDate=moment; UnitPrice=price; CustomerID=customerId; Country="UK"`,
  ],
  "a superstore": [
    0,
    "lines",
    `Row ID=row; Order ID=receipt; Order Date=date; Ship Mode=payment; Customer Name=customer; Segment=paidBy; Product ID=sku; Category=category; Product Name=product; Sales=amount; Quantity=quantity; Profit=tax`,
    { more: withTax },
  ],
  "a French bakery": [
    0,
    "lines",
    `=row; date=date; time=time; ticket_number=receipt; article=product; Quantity=quantity; unit_price=price`,
  ],
  "a coffee machine": [
    0,
    "items",
    `date=date; datetime=moment; cash_type=payment; card=customer; money=price; coffee_name=product`,
  ],
  "a coffee machine in Ukrainian": [
    0,
    "items",
    `дата=date; час=time; оплата=payment; гроші=price; напій=product`,
  ],
  "a vending machine": [
    0,
    "lines",
    `Status="Processed"; Device ID="VJ300"; Product=product; Category=category; Transaction=receipt; TransDate=date; Type=payment; RCoil=productId; RPrice=price; RQty=quantity; MCoil=productId; MPrice=price; MQty=quantity; LineTotal=amount`,
  ],
  "Square, with price points": [
    0,
    "lines",
    `Date=date; Time=time; Category=category; Item=product; Qty=quantity; Price Point Name=variant; SKU=""; Gross Sales=amount; Tax=tax; Transaction ID=receipt; Event Type="Payment"; Dining Option=payment`,
    { ...SIZES, more: withTax },
  ],
  "Shopify's report": [
    0,
    "days",
    `day=date; product_title=product; variant_title=variant; variant_sku=sku; net_quantity=quantity; gross_sales=amount; net_sales=net`,
    { ...SIZES, more: withTax },
  ],
  WooCommerce: [
    0,
    "lines",
    `Order Number=receipt; Order Status=status; Order Date=moment; First Name (Billing)=customer; Payment Method Title=payment; SKU=sku; Item #=categoryId; Item Name=product; Quantity (- Refund)=quantity; Item Cost=price`,
    cancelling("Completed", "Cancelled"),
  ],
  Amazon: [
    0,
    "lines",
    `amazon-order-id=receipt; purchase-date=moment; order-status=status; product-name=product; sku=sku; quantity=quantity; currency="GBP"; item-price=amount; ship-city=customer`,
    cancelling("Shipped", "Cancelled"),
  ],
  Etsy: [
    0,
    "lines",
    `Sale Date=date; Item Name=product; Buyer=customer; Quantity=quantity; Price=price; Item Total=amount; Transaction ID=row; Listing ID=productId; Variations=variant; Order ID=receipt`,
    SIZES,
  ],
  Zettle: [
    0,
    "lines",
    `Datum=date; Tid=time; Kvittonummer=receipt; Personal=customer; Namn=product; Variant=variant; Antal=quantity; Pris (SEK)=price; Slutpris (SEK)=amount`,
    SIZES,
  ],
  "Odoo, by labels": [
    0,
    "lines",
    `Order Date=moment; Order Reference=receipt; Customer=customer; Order Lines/Product=product; Order Lines/Quantity=quantity; Order Lines/Unit Price=price`,
  ],
  "Odoo, by fields": [
    0,
    "lines",
    `order_id/date_order=moment; order_partner_id/name=customer; product_id/name=product; product_uom_qty=quantity; price_unit=price`,
  ],
  "Power BI": [
    0,
    "lines",
    `Calendar[Date]=date; Customer[Name]=customer; 'Product'[Name]=product; [Sum of Quantity]=quantity`,
  ],
  "a database's dotted names": [
    0,
    "lines",
    `orders.created_at=moment; customers.name=customer; products.name=product; lines.qty=quantity`,
  ],
  "a wholesaler's customers": [
    0,
    "lines",
    `Date=date; Name=customer; Description=product; Qty=quantity; Rate=price`,
  ],
  "a wholesaler's accounts": [
    0,
    "lines",
    `Datum=date; Debitor=customer; Artikel=product; Menge=quantity`,
  ],
  "waiters and tables": [
    0,
    "lines",
    `Fecha=date; Mesa=table; Camarero=customer; Plato=product; Cant.=quantity; PVP=price`,
  ],
  "Korean, by arithmetic": [
    0,
    "lines",
    `판매일=date; 메뉴=product; 값=price; 개수=quantity; 합=amount`,
    { money: "250" },
  ],
  "Arabic, by arithmetic": [
    0,
    "days",
    `التاريخ=date; الصنف=product; الإجمالي=amount; السعر=price; الكمية=quantity`,
  ],
  "Thai, with takings but no price": [
    0,
    "days",
    `วันที่=date; สินค้า=product; ยอดขาย=amount; จำนวน=quantity`,
    { money: "250" },
  ],
  "Finnish sizes": [0, "days", `Päivä=date; Tuote=product; Malli=variant; Myyty=quantity`, SIZES],
  "two products under one name": [
    0,
    "days",
    `Date=date; Code=sku; Item=product; Qty=quantity`,
    SIZES,
  ],
  "a variant only where there is one": [
    0,
    "lines",
    `Date=date; Item=product; Cut=cut; Qty=quantity; Price=price`,
    {
      ...SIZES,
      more: ({ product, variant }) => ({
        cut: product === "Rye" || product === "Bagel" ? variant : "",
      }),
    },
  ],
  "renamed, in German": [
    0,
    "days",
    `Datum=date; Art.-Nr.=productId; Bezeichnung=product; Stück=quantity`,
    renaming,
  ],
  "renamed, with a reference": [
    0,
    "days",
    `Date=date; Réf.=sku; Libellé=product; Qté=quantity`,
    renaming,
  ],
  "renamed, with no known name": [0, "days", `A=date; B=sku; C=product; D=quantity`, renaming],
  "a ledger in German": [
    0,
    "days",
    `Buchungsdatum=date; Artikel=product; Postenart=type; Menge=quantity`,
    ledger("Verkauf", "Einkauf"),
  ],
  "a ledger of delivery notes": [
    0,
    "days",
    `Date=date; Item=product; Qty Change=quantity; Voucher Type=type; Balance Qty=noise`,
    ledger("Delivery Note", "Stock Entry"),
  ],
  "a ledger with no known word": [
    0,
    "days",
    `Tarehe=date; Bidhaa=product; Aina=type; Idadi=quantity`,
    ledger("Mauzo", "Manunuzi"),
  ],
  "a ledger with no signs": [
    0,
    "days",
    `Fecha=date; Producto=product; Movimiento=type; Cantidad=quantity`,
    ledger("Salida", "Entrada", 1),
  ],
  "a ledger of in and out": [
    0,
    "days",
    `Date=date; Item=product; Direction=type; Qty=quantity`,
    ledger("OUT", "IN", 1),
  ],
  "a ledger with no types": [0, "days", `Date=date; Item=product; Change=quantity`, ledger("", "")],
  "a ledger with two columns": [
    0,
    "days",
    `Date=date; Item=product; In Qty=in; Out Qty=out; Balance=noise`,
    ledger("", ""),
  ],
  "cancelled, in Italian": [
    0,
    "lines",
    `Data=date; Ordine=receipt; Stato ordine=status; Prodotto=product; Quantità=quantity`,
    cancelling("Evaso", "Annullato"),
  ],
  "cancelled, under no known name": [
    0,
    "lines",
    `Date=date; Item=product; Outcome=status; Qty=quantity`,
    cancelling("Delivered", "Cancelled by customer"),
  ],
  "cancelled, as a slug": [
    0,
    "lines",
    `date=date; item=product; post_status=status; qty=quantity`,
    cancelling("wc-completed", "wc-cancelled"),
  ],
  "cancelled, as a flag": [
    0,
    "lines",
    `Datum=date; Artikel=product; Storno=status; Menge=quantity`,
    cancelling("nein", "ja"),
  ],
  "boxes and pieces, in German": [
    0,
    "days",
    `Datum=date; Artikel=product; Menge=counted; Einheit=unit; Basismenge=quantity`,
    boxes("Stk", "Karton"),
  ],
  "boxes and pieces, with no known word": [
    2,
    "days",
    `Tarehe=date; Bidhaa=product; Idadi=counted; Kipimo=unit; Vipande=quantity`,
    boxes("kipande", "sanduku"),
  ],
  "made, sold and left": [
    0,
    "days",
    `Date=date; Item=product; Opening=noise; Sales=quantity; Waste=categoryId; Closing=stock`,
  ],
  "one beer and its weather": [
    0,
    "days",
    `Data=date; Temperatura Minima (C)=temperature; Chuva=rain; Final de Semana=weekend; Consumo de cerveja (litros)=quantity`,
    ONE,
  ],
  "one product, with weather in Croatian": [
    0,
    "days",
    `Datum=date; Temperatura=temperature; Oborine=rain; Blagdan=holiday; Sladoled=quantity`,
    ONE,
  ],
  "one product, with weather as a service writes it": [
    0,
    "days",
    `time=date; temperature_2m_max (°C)=temperature; rain_sum (mm)=rain; is_holiday=holiday; dayofweek=weekdayNumber; Ice cream=quantity`,
    ONE,
  ],
  "hired bikes": [
    1,
    "days",
    `instant=row; dteday=date; yr="0"; mnth=month; holiday=holiday; weekday=weekdayNumber; workingday=weekend; temp=temperature; hum=rain; cnt=quantity`,
    ONE,
  ],
  "a lemonade stand": [
    1,
    "days",
    `Date=date; Day=weekday; Temperature=temperature; Rainfall=rain; Flyers=noise; Price=price; Sales=quantity`,
    ONE,
  ],
};
