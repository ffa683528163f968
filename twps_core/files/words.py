"""The words by which planners head their columns and totals, in the main languages."""

import re

from twps_core.dates.month_names import fold

_WORD = re.compile(r"[A-Z]?[a-z]+(?![^\W\d_A-Z])|[^\W\d_]+")


class Vocabulary:
    def __init__(self, words: str) -> None:
        self._words = frozenset(map(fold, words.split()))

    def __or__(self, other: "Vocabulary") -> "Vocabulary":
        return Vocabulary(" ".join(self._words | other._words))

    def names(self, text: str) -> bool:
        """Whether the text is one of the words, whatever its case, accents and spacing."""
        return len(text) < 60 and fold(text) in self._words

    def occurs_in(self, text: str) -> bool:
        return self.names(text) or any(fold(word) in self._words for word in _WORD.findall(text[:200]))

    def covers(self, text: str) -> bool:
        """Whether the text has these words and no others, and no digits: "Item no" but not "Item 2"."""
        words = [fold(word) for word in _WORD.findall(text[:200])]
        is_covered = bool(words) and self._words.issuperset(words) and not any(map(str.isdigit, text))
        return is_covered or self.names(text)

    def split_off(self, text: str) -> tuple[str, str]:
        """The text without these words, and the words."""
        found = [word for word in _WORD.findall(text) if self.names(word)]
        rest = _WORD.sub(lambda word: "" if word[0] in found else word[0], text)
        return rest.strip(" _-:/()[]\n"), " ".join(found)


YES = Vocabulary("yes y true t 1 on x ja j oui si sim wahr vrai verdadero evet да نعم")
NO = Vocabulary("no n false f 0 off nein nee non nao falsch faux falso hayir нет لا")
TOTAL = Vocabulary(
    "total totals subtotal grandtotal sum all overall summe gesamt insgesamt gesamtergebnis gesamtsumme "
    "zwischensumme totale totaal totalt totaux totales totalgeneral totalgeral soma suma somme summa razem "
    "result ergebnis totali yhteensa celkem osszesen "
    "toplam итого всего المجموع مجموع الإجمالي إجمالي المجموعالكلي 合计 总计 合計 합계"
)
NOTES = Vocabulary(
    "note notes comment comments remark remarks description source unit uom notiz bemerkung bemerkungen "
    "kommentar anmerkung quelle commentaire remarque nota notas observaciones fuente fonte "
    "ملاحظات ملاحظة المصدر"
)
PRODUCT = Vocabulary(
    "product products item items sku model article part material family make brand produkt artikel modell "
    "produit modele producto articulo modelo produto marca prodotto articolo urun товар продукт "
    "المنتج منتج الصنف صنف الموديل 产品 製品 商品"
)
IDENTIFIER = Vocabulary(
    "id code no nr num number name key index row ean upc store shop plant site dept region customer "
    "order invoice nummer artikelnummer artikelnr materialnummer matnr codigo reference ref رقم رمز"
)
# What demand is broken down by, so that its parts add up.
BREAKDOWN = Vocabulary(
    "region area territory country market city store shop plant site warehouse location depot branch dept "
    "customer client account channel segment group category class colour color size variant gebiet land "
    "kunde werk lager standort filiale kanal gruppe farbe pays magasin canal groupe cliente pais tienda "
    "loja regiao segmento subsegmento grupo categoria klant клиент регион العميل المنطقة الفرع"
)
# Headings of a column whose labels are alternatives to each other.
KIND = Vocabulary(
    "version versions scenario snapshot revision cycle measure measures metric figure keyfigure kpi "
    "kennzahl szenario indicator indicateur indicador escenario cenario versao versione"
)
YEAR = Vocabulary("year yr gj fy jahr annee an ano anno jaar ar rok yil год السنة سنة العام 年 年份")
MONTH = Vocabulary("month mon mo mth monat mois mes mese maand manad miesiac ay месяц الشهر شهر 月 月份")
WEEK = Vocabulary("week wk cw kw woche kalenderwoche semaine semana settimana hafta неделя الأسبوع أسبوع 周")
QUARTER = Vocabulary("quarter qtr q quartal trimestre kwartaal ceyrek квартал الربع ربع 季度")
DAY = Vocabulary("day tag jour dia giorno dag gun день اليوم يوم 日")
PERIOD = Vocabulary(
    "period periods date dates time timestamp ds t season bucket datum zeit zeitraum periode periodo fecha "
    "data tarih дата период التاريخ تاريخ الفترة فترة 日期 日付"
)
QUANTITY = Vocabulary(
    "demand quantity qty units pieces pcs volume forecast menge stuck stuckzahl absatz bedarf anzahl "
    "prognose fcst count yhat "
    "stk qte cant quantite demande prevision cantidad unidades demanda quantidade qtd quantita aantal "
    "miktar adet количество спрос الكمية كمية الطلب 数量"
)
SALES = Vocabulary("sales sold orders shipments value ventes ventas vendas vendite продажи المبيعات 销量")
# Versions of the same measure, of which a file may hold several side by side.
VERSION = Vocabulary("actual actuals act plan planned budget target history estimate ist soll real reel")
MONEY = Vocabulary(
    "price revenue revenues cost costs profit margin discount turnover usd eur gbp chf sar preis umsatz wert "
    "betrag prix montant precio importe preco importo السعر"
)
STOCK = Vocabulary("stock inventory bestand lagerbestand inventario estoque")
RUNNING = Vocabulary("cumulative cum ytd kumuliert cumul acumulado")
# These are never products.
STATISTIC = (
    MONEY
    | RUNNING
    | Vocabulary(
        "pct percent percentage share rate "
        "ratio growth change yoy average avg mean median variance diff difference temperature cpi "
        "unemployment anteil durchschnitt mittelwert moyenne promedio "
        "porcentagem std dev stdev working workdays hours capacity headcount "
        "النسبة المتوسط"
    )
)
# These are no demand beside a column of units, but a product may well be called "Media" or "Max".
OTHER_MEASURE = (
    STATISTIC
    | STOCK
    | Vocabulary(
        "amount amt min max lower upper low high error temp holiday promo promotion flag rank "
        "spend trend advertising marketing media"
    )
)
KIND_OF_FIGURE = QUANTITY | SALES | VERSION | OTHER_MEASURE
UNIT = Vocabulary("pcs pc pieces units ea each stk stuck kg t l hl")
SEASON = Vocabulary("spring summer autumn fall winter fruhling sommer herbst printemps ete automne hiver")
