"""One group of a member's bars, such as the main steel or the steel over the supports."""

import weakref

from rcrules.checks.inputs import Inputs
from rcrules.checks.write_once import WriteOnce
from rcrules.codes.figures import NoData
from rcrules.model.bars import Bars
from rcrules.model.columns import Floats
from rcrules.model.fit import area_twin
from rcrules.units.measures import AREA, AREA_PER_WIDTH, LENGTH, NUMBER, Measure

_PERIMETER_PER_WIDTH = Measure("perimeter per width", "in/ft", "mm/m")
_OF_THE_SHAPE = ("perimeter", "size", "least_size")


class NoShape(NoData):
    """Bars that are given by weight have an area, but no size or perimeter."""

    def __init__(self, field: str) -> None:
        super().__init__(field)
        self.args = (f"needs the size of `{field}`, or `round` or `square` after the weight",)


class Steel(WriteOnce):
    """Each value raises NoData if the member does not give it."""

    def __init__(self, sheet: Inputs, field: str, where_given: bool = False) -> None:
        self._sheet: Inputs = weakref.proxy(sheet)  # a cycle would keep big arrays alive
        self.field, self._where_given = field, where_given
        self._twin = area_twin(field)
        # A kind that is worked per width may have a rib, whose bars are counted.
        self._per_width = sheet.per_width and field not in sheet.form.counted_or_spaced
        self._values: dict[str, Floats] = {}

    @property
    def given(self) -> bool:
        return self._sheet.has(self.field) or self._sheet.batch.has(self._twin)

    @property
    def area(self) -> Floats:
        """The whole area: on a kind that is worked per width, the area in the sheet's strip."""
        sheet = self._sheet
        if not self.given:
            raise NoData(self.field)
        if "area" not in self._values:
            meaning, symbol = sheet.batch.fields[self.field][:2]
            small = symbol.replace("A", "a") if self._per_width else symbol
            measure = AREA_PER_WIDTH if self._per_width else AREA
            if sheet.batch.has(self._twin):
                area = sheet.work.given(small, sheet.numbers(self._twin), measure, meaning)
            else:
                area = self._read("area", small, measure, "area")
            self._values["area"] = (
                sheet.in_strip(symbol, area, AREA, meaning) if self._per_width else area
            )
        return self._values["area"]

    @property
    def perimeter(self) -> Floats:
        sheet = self._sheet
        if not self._per_width:
            return self._read("perimeter", "O", LENGTH, "perimeter")
        per_width = self._read("perimeter", "o", _PERIMETER_PER_WIDTH, "perimeter")
        return sheet.in_strip("O", per_width, LENGTH, "perimeter of the bars")

    @property
    def size(self) -> Floats:
        """The diameter or side of the largest bar."""
        return self._read("size", "phi", LENGTH, "largest size")

    @property
    def least_size(self) -> Floats:
        return self._read("least_size", "phi_min", LENGTH, "smallest size")

    @property
    def count(self) -> Floats:
        """The number of bars: where they are spaced, the number in each pitch."""
        if self._sheet.has(self.field) and self._sheet.batch.first(self.field).spaced:
            batch = self._sheet.batch
            count = batch.expand(self.field, "number") * batch.expand(self.field, "pitch")
            return self._sheet.work.given("n", count, NUMBER, "bars in each pitch")
        return self._read("number", "n", NUMBER, "number")

    @property
    def pitch(self) -> Floats:
        return self._read("pitch", "sp", LENGTH, "pitch")

    @property
    def area_per_length(self) -> Floats:
        """For stirrups, ties and spirals: the area of one set over its pitch."""
        sheet, symbol = self._sheet, self._sheet.batch.fields[self.field].symbol.lower()
        area = self._read("area", symbol, AREA_PER_WIDTH, "area")
        if not (sheet.per_width and self.field == "stirrups"):
            return area
        apart = sheet.work.given("s", sheet.numbers("spacing"), LENGTH, "from one set to the next")
        return sheet.step("avs", area * sheet.strip_width / apart, AREA_PER_WIDTH, "in the strip")

    def _say_readings(self) -> None:
        sheet, batch, field = self._sheet, self._sheet.batch, self.field
        said = f"`{field}` gives no shape, so the twisted bars are taken as round"
        sheet.caution(f"{said}: write `square` if they are.", batch.test(field, _is_unshaped))
        if field == "stirrups":
            said = '`stirrups` gives no count, so one leg is taken: write "2 x ..." for two.'
            sheet.caution(said, batch.expand(field, "uncounted") > 0)
            said = "The count in `stirrups` is taken as the legs of each."
            sheet.caution(said, batch.expand(field, "in_each_pitch") > 4)

    def _read(self, attribute: str, symbol: str, measure: Measure, what: str) -> Floats:
        sheet = self._sheet
        if not (self._where_given or sheet.has(self.field)):
            raise NoData(self.field)
        if symbol not in self._values:
            if attribute in _OF_THE_SHAPE and sheet.holds(
                sheet.batch.test(self.field, _is_sizeless)
            ):
                raise NoShape(self.field)
            if not self._values:
                self._say_readings()
            sheet.mark_read(self.field)
            meaning = f"{what} of {sheet.batch.first(self.field)}" if sheet.work.records else ""
            values = sheet.batch.expand(self.field, attribute)
            self._values[symbol] = sheet.work.given(symbol, values, measure, meaning)
        return self._values[symbol]


def _is_unshaped(bars: Bars) -> bool:
    return bars.unshaped


def _is_sizeless(bars: Bars) -> bool:
    return not bars.sized
