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
YEAR = Vocabulary("year yr fy jahr annee an ano anno jaar ar rok yil год السنة سنة العام 年 年份")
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
    " quantite demande prevision cantidad unidades demanda quantidade qtd quantita aantal "
    "miktar adet количество спрос الكمية كمية الطلب 数量"
)
SALES = Vocabulary("sales sold orders shipments value ventes ventas vendas vendite продажи المبيعات 销量")
# Versions of the same measure, of which a file may hold several side by side.
VERSION = Vocabulary("actual actuals act plan planned budget target history estimate ist soll real reel")
# These are never products.
STATISTIC = Vocabulary(
    "price revenue revenues cost costs profit margin discount turnover pct percent percentage share rate "
    "ratio growth change yoy average avg mean median cumulative ytd variance diff difference temperature cpi "
    "unemployment usd eur gbp sar preis umsatz anteil durchschnitt mittelwert prix moyenne precio promedio "
    "preco porcentagem std dev stdev working workdays hours capacity headcount "
    " السعر النسبة المتوسط"
)
# These are no demand beside a column of units, but a product may well be called "Budget" or "Max".
OTHER_MEASURE = STATISTIC | Vocabulary(
    "amount min max lower upper low high error temp holiday promo promotion flag rank stock inventory "
    "budget spend trend advertising marketing media"
)
UNIT = Vocabulary("pcs pc pieces units ea each stk stuck kg t l hl")
SEASON = Vocabulary("spring summer autumn fall winter fruhling sommer herbst printemps ete automne hiver")
