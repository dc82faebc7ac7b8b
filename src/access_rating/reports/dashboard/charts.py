"""Draws figures by month as SVG, once for a desk and once for a phone. No user's text reaches a chart."""

from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree

from markupsafe import Markup

from access_rating.reports.dashboard import formats
from access_rating.storage.database import Row

Spec = dict[str, Any]

_SVG = "http://www.w3.org/2000/svg"
_WIDTHS = {"wide": 560, "narrow": 330}
_HEIGHT = 240
_PIXELS_FOR_A_MONTH_LABEL = 42
_GREY, _AMBER = "#5b6470", "#8a5a00"
_CONFIG = {
    "font": "Liberation Sans, Arial, Helvetica, sans-serif",
    "view": {"stroke": None},
    "axis": {"labelFontSize": 12, "labelColor": _GREY, "gridColor": "#e6e9ed", "title": None, "aria": False},
    "axisX": {"labelAngle": 0, "domainColor": "#aab1ba", "tickColor": "#aab1ba"},
    "axisY": {"domain": False, "ticks": False, "labelPadding": 6, "tickCount": 5},
}


@dataclass(frozen=True)
class MonthCharts:
    """`months` are the rows of the query of that name, so every chart has the same axis."""

    months: list[Row]

    def bars(self, figures: list[Row], colours: dict[str, str], unit: str) -> Markup:
        """Stacks the columns that `colours` names. `unit` is dollars or whole."""
        bars = {
            "mark": "bar",
            "encoding": {
                "order": {"field": "place"},
                "opacity": {"condition": {"test": "datum.is_over", "value": 1}, "value": 0.4},
            },
        }
        return self._drawn(figures, colours, unit, [bars])

    def lines(self, figures: list[Row], colours: dict[str, str], dashed: str) -> Markup:
        """Shares from 0 to 1. The column `dashed` is a limit, not a measure."""
        is_limit = {"field": "series", "equal": dashed}
        measures = [{"filter": {"not": is_limit}}]
        layers: list[Spec] = [
            {
                "mark": {
                    "type": "line",
                    "interpolate": "step",
                    "strokeDash": [5, 4],
                    "strokeWidth": 1.5,
                    "aria": False,
                },
                "transform": [{"filter": is_limit}],
            },
            {"mark": {"type": "line", "aria": False}, "transform": measures},
            {"mark": {"type": "circle", "size": 28, "opacity": 1}, "transform": measures},
        ]
        return self._drawn(figures, colours, "share", layers)

    def _drawn(self, figures: list[Row], colours: dict[str, str], unit: str, layers: list[Spec]) -> Markup:
        points = self._points(figures, list(colours), unit)
        encoding = {
            "y": {"field": "value", "type": "quantitative", "axis": {"labelExpr": _value_labels(unit, points)}},
            "color": {
                "field": "series",
                "scale": {"domain": list(colours), "range": list(colours.values())},
                "legend": None,
            },
            "description": {"field": "words"},
        }
        marks = {"data": {"values": points}, "encoding": encoding, "layer": layers}
        return Markup("").join(
            _svg(
                {
                    "width": width,
                    "height": _HEIGHT,
                    "autosize": {"type": "fit", "contains": "padding"},
                    "config": _CONFIG,
                    "encoding": {"x": self._month_axis(width)},
                    "layer": [*self._not_over_marks(), marks],
                },
                name,
            )
            for name, width in _WIDTHS.items()
        )

    def _points(self, figures: list[Row], columns: list[str], unit: str) -> list[Row]:
        is_over = {row["month"]: row["is_over"] for row in self.months}
        written: Any = formats.FILTERS[unit]
        return [
            {
                "month": f"{row['month']:%Y-%m}",
                "series": column,
                "place": place,
                "value": float(row[column]),
                "is_over": is_over[row["month"]],
                "words": f"{formats.month(row['month'])}{'' if is_over[row['month']] else ' so far'}. "
                f"{column}: {written(row[column])}",
            }
            for row in figures
            for place, column in enumerate(columns)
            if row["month"] in is_over and row.get(column) is not None
        ]

    def _month_axis(self, width: int) -> Spec:
        months = [row["month"] for row in self.months]
        step = next(step for step in (1, 3, 6, 12) if len(months) / step <= width / _PIXELS_FOR_A_MONTH_LABEL)
        return {
            "field": "month",
            "type": "ordinal",
            "scale": {"type": "band", "domain": [f"{month:%Y-%m}" for month in months], "paddingInner": 0.2},
            "axis": {
                "values": [f"{month:%Y-%m}" for month in months if (month.month - 1) % step == 0],
                "labelExpr": "[monthAbbrevFormat(toNumber(slice(datum.value, 5)) - 1), slice(datum.value, 0, 4)]",
            },
        }

    def _not_over_marks(self) -> list[Spec]:
        """A dashed line before the months that are not over, which are always the last, and words that say so."""
        first = [
            {"month": f"{row['month']:%Y-%m}", "label": f"{row['month']:%b} is {row['mark']}"}
            for row in self.months
            if not row["is_over"]
        ][:1]
        line = {"type": "rule", "y": -14, "y2": "height", "strokeDash": [3, 3], "color": _AMBER, "aria": False}
        word = {"type": "text", "y": -8, "dx": -4, "align": "right", "color": _AMBER}
        before = {"x": {"field": "month", "type": "ordinal", "bandPosition": -0.12}}
        layers = [
            {"data": {"values": first}, "mark": line, "encoding": before},
            {"data": {"values": first}, "mark": word, "encoding": before | {"text": {"field": "label"}}},
        ]
        return layers if first else []


def _value_labels(unit: str, points: list[Row]) -> str:
    if unit == "share":
        return "format(datum.value, '.1~%')"
    sign = "$" if unit == "dollars" else ""
    largest = max((abs(point["value"]) for point in points), default=0)
    if largest >= 100_000:
        return f"replace(format(datum.value, '{sign}~s'), 'G', 'B')"
    return f"format(datum.value, '{sign},.{2 if largest < 5 else 0}f')"


def _svg(spec: Spec, css_class: str) -> Markup:
    """The picture takes its size from the page, and each mark shows its figure when pointed at."""
    import vl_convert

    picture = ElementTree.fromstring(vl_convert.vegalite_to_svg(spec))
    picture.attrib = {"class": css_class, "viewBox": picture.attrib["viewBox"]}
    for mark in picture.findall(f".//{{{_SVG}}}path[@aria-label]"):
        ElementTree.SubElement(mark, f"{{{_SVG}}}title").text = mark.attrib.pop("aria-label")
    ElementTree.register_namespace("", _SVG)
    return Markup(ElementTree.tostring(picture, encoding="unicode"))
