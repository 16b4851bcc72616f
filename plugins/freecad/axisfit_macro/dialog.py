"""The window that asks for the densities and the move."""

from __future__ import annotations

import re
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui  # FreeCAD's own names for whichever Qt it has.

from axisfit_macro import SizingError
from axisfit_macro.request import Duty
from axisfit_macro.rotor import rotor_of
from axisfit_macro.selection import Selection, pick_of, read_selection
from axisfit_macro.sizing import UPWARDS, size

_QUESTIONS: dict[str, tuple[str, str | dict[str, Any]]] = {
    "angle_deg": ("Angle of a move, °", "from where the model stands"),
    "move_time_s": ("Time for a move, s", ""),
    "accel_time_s": ("Time for each ramp, s", "a third of the move"),
    "dwell_s": ("Rest after a move, s", "0"),
    "out_and_back": ("The next move", {"goes back": True, "goes on the same way": False}),
    "lifts_first": ("At first the centre of mass", {"": None, "rises": True, "sinks": False}),
    "on_gearhead": ("The weight is borne by", {"the drive's output": True, "bearings of the machine": False}),
    "overhang_mm": ("Output face to centre of mass, mm", "along the axis"),
    "friction": ("Friction of the table's bearing", "0"),
    "bearing_radius_mm": ("Radius of that bearing, mm", ""),
    "efficiency": ("Efficiency of the mechanism", "1"),
    "safety_factor": ("Safety factor", "1"),
    "required_life_h": ("Life needed, h", "not checked"),
}
"""For each field of a Duty: its label, and its choices or a hint."""


def run() -> None:
    try:
        if FreeCAD.ActiveDocument is not None:
            FreeCAD.ActiveDocument.recompute()
        entries = FreeCADGui.Selection.getCompleteSelection(0)  # 0 keeps the way down from the top object.
        selection = read_selection(
            [pick_of(entry.Object, name) for entry in entries for name in entry.SubElementNames or ("",)]
        )
    except SizingError as error:
        box = QtGui.QMessageBox(QtGui.QMessageBox.Warning, "axisfit", str(error), parent=FreeCADGui.getMainWindow())
        box.setTextFormat(QtCore.Qt.PlainText)
        box.exec_()
        return
    dialog = SizingDialog(FreeCAD.ActiveDocument, selection)
    if dialog.exec_():
        dialog.sheet.ViewObject.doubleClicked()
    dialog.deleteLater()


def number(text: str, label: str) -> float | None:
    """A comma is a decimal mark, unless it could as well part thousands."""
    text = text.strip()
    if not text:
        return None
    if not re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)", text) or re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise SizingError(f"{label}: write a plain positive number, such as 7850 or 0.25.")
    return float(text.replace(",", "."))


class SizingDialog(QtGui.QDialog):
    """It stays open after a refusal, with all that was typed."""

    def __init__(self, document: Any, selection: Selection) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.document, self.selection, self.sheet = document, selection, None
        self.setWindowTitle("axisfit: size the axis")
        self.setMinimumWidth(520)
        self.densities = _density_table(selection)
        self.other_density, self.up = _field("steel has 7850"), _field(UPWARDS)
        self.found, self.message = _plain_label(), _plain_label()
        self.message.setStyleSheet("color: #c0392b")
        self.fields = {name: _field(kind) for name, (_, kind) in _QUESTIONS.items()}
        buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)

        self.form = QtGui.QFormLayout(self)
        self.form.addRow(self.densities)
        self.form.addRow("Density where blank, kg/m³", self.other_density)
        self.form.addRow("Up, in the model", self.up)
        self.form.addRow(self.found)
        for name, (label, _) in _QUESTIONS.items():
            self.form.addRow(label, self.fields[name])
        self.form.addRow(self.message)
        self.form.addRow(buttons)

        buttons.accepted.connect(self.size_axis)
        buttons.rejected.connect(self.reject)
        self.densities.itemChanged.connect(self.refresh)
        self.other_density.textChanged.connect(self.refresh)
        self.up.currentIndexChanged.connect(self.refresh)
        self.fields["on_gearhead"].currentIndexChanged.connect(self.refresh)
        self.refresh()

    def weighed(self) -> Selection:
        other = number(self.other_density.text(), "Density")
        bodies = []
        for row, body in enumerate(self.selection.bodies):
            own = number(self.densities.item(row, 1).text(), body.label)
            bodies.append(body._replace(density_kg_m3=other if own is None else own))
        return self.selection._replace(bodies=bodies)

    def answer(self, name: str) -> Any:
        (label, kind), field = _QUESTIONS[name], self.fields[name]
        return kind[field.currentText()] if isinstance(kind, dict) else number(field.text(), label)

    def refresh(self, *_: Any) -> None:
        """Shows what the bodies come to, and greys the questions that do not apply to them."""
        self.fields["overhang_mm"].setEnabled(self.answer("on_gearhead"))
        try:
            rotor = rotor_of(self.weighed().bodies, self.selection.axis, UPWARDS[self.up.currentText()])
        except SizingError as error:
            found = str(error)
        else:
            stance = {0: "upright", 90: "level"}.get(rotor.tilt_deg, f"{rotor.tilt_deg:.1f}° from upright")
            found = f"{rotor.mass_kg:.4g} kg, centred {rotor.offset_mm:.1f} mm from the axis, which is {stance}."
            self.fields["lifts_first"].setEnabled(rotor.weight_turns_it)
            for name in ("friction", "bearing_radius_mm"):
                self.fields[name].setEnabled(not rotor.tilt_deg)
        left_out = self.selection.left_out
        more = [f"And {len(left_out) - 3} more, which the sheet lists."] if len(left_out) > 3 else []
        self.found.setText("\n".join((found, *(f"Left out: {why}." for why in left_out[:3]), *more)))

    def size_axis(self) -> None:
        QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            duty = Duty(**{name: self.answer(name) for name, field in self.fields.items() if field.isEnabled()})
            self.sheet = size(self.document, self.weighed(), duty, self.up.currentText())
        except SizingError as error:
            self.message.setText(str(error))
        else:
            self.accept()
        finally:
            QtGui.QApplication.restoreOverrideCursor()


def _density_table(selection: Selection) -> Any:
    table = QtGui.QTableWidget(len(selection.bodies), 2)
    table.setHorizontalHeaderLabels(["Body", "Density, kg/m³"])
    table.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.Stretch)
    table.verticalHeader().hide()
    table.setMaximumHeight(140)
    for row, body in enumerate(selection.bodies):
        label = QtGui.QTableWidgetItem(body.label)
        label.setFlags(QtCore.Qt.ItemIsEnabled)
        table.setItem(row, 0, label)
        table.setItem(row, 1, QtGui.QTableWidgetItem(f"{body.density_kg_m3:g}" if body.density_kg_m3 else ""))
    return table


def _field(kind: str | dict[str, Any]) -> Any:
    if isinstance(kind, dict):
        field = QtGui.QComboBox()
        field.addItems(list(kind))
    else:
        field = QtGui.QLineEdit()
        field.setPlaceholderText(kind)
    return field


def _plain_label() -> Any:
    label = QtGui.QLabel()
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    return label
