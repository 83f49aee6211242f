"""A divider on the map: to its left, the layer that a result was made from."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapRendererParallelJob, QgsMapSettings, QgsProject
from qgis.PyQt.QtCore import QEvent, QObject, QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen
from qgis.PyQt.QtWidgets import QGraphicsItem, QLabel, QWidget

from ...backend.text import tr
from ..layers.results import source_layer

HANDLE_WIDTH, LABEL_MARGIN, KEY_STEP = 22, 8, 0.02
_ABOVE_THE_MAP = -9  # the canvas has its picture at -10, and rubber bands above 0


class _Handle(QWidget):
    """A widget and not a map tool, so that panning and identifying go on as usual."""

    moved = pyqtSignal()
    dismissed = pyqtSignal()

    def __init__(self, canvas: Any) -> None:
        super().__init__(canvas)
        self.share = 0.5
        self.setCursor(Qt.CursorShape.SplitHCursor)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Swipe"))
        self.setToolTip(tr("Drag the divider, or use the arrow keys. Esc removes it."))

    def place(self, share: float) -> None:
        self.share, area = min(1.0, max(0.0, share)), self.parent().viewport().geometry()
        left = area.left() + round(self.share * area.width()) - HANDLE_WIDTH // 2
        self.setGeometry(left, area.top(), HANDLE_WIDTH, area.height())
        self.moved.emit()

    def mousePressEvent(self, event: Any) -> None:
        area = self.parent().viewport().geometry()
        self.place((self.x() + event.pos().x() - area.left()) / max(1, area.width()))

    mouseMoveEvent = mousePressEvent  # noqa: N815

    def mouseReleaseEvent(self, event: Any) -> None:
        event.accept()  # or the map's tool would take it for a click

    def keyPressEvent(self, event: Any) -> None:
        steps = {Qt.Key.Key_Left: -KEY_STEP, Qt.Key.Key_Right: KEY_STEP}
        if event.key() in steps:
            self.place(self.share + steps[event.key()])
        elif event.key() == Qt.Key.Key_Escape:
            self.dismissed.emit()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, _event: Any) -> None:
        painter, middle = QPainter(self), QPointF(HANDLE_WIDTH / 2, self.height() / 2)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for colour, width in ((QColor(0, 0, 0, 110), 4), (QColor("white"), 2)):
            painter.setPen(QPen(colour, width))
            painter.drawLine(QPointF(middle.x(), 0), QPointF(middle.x(), self.height()))
        painter.setBrush(QColor(0, 0, 0, 170))
        painter.drawEllipse(middle, 9, 9)
        painter.end()


class _Cover(QGraphicsItem):
    """Moves with the map while that is dragged or zoomed, until it is drawn anew."""

    def __init__(self, canvas: Any, handle: _Handle) -> None:
        super().__init__()
        self._canvas, self._handle = canvas, handle
        self.picture: tuple[QImage, QgsMapSettings] | None = None
        self.setZValue(_ABOVE_THE_MAP)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def boundingRect(self) -> QRectF:
        return QRectF(-1e5, -1e5, 2e5, 2e5)

    def paint(self, painter: Any, *_: Any) -> None:
        canvas = self._canvas
        left = canvas.mapToScene(canvas.viewport().rect()).boundingRect()
        left.setWidth(round(self._handle.share * canvas.viewport().width()))
        painter.save()
        painter.setClipRect(left)
        painter.fillRect(left, canvas.canvasColor())  # never the layer, on the side without it
        if self.picture:
            image, settings = self.picture
            to_map = settings.mapToPixel().transform().inverted()[0]
            painter.setTransform(to_map * canvas.mapSettings().mapToPixel().transform(), True)
            size = settings.outputSize()
            painter.drawImage(QRectF(0, 0, size.width(), size.height()), image)
        painter.restore()


class Swipe(QObject):
    ended = pyqtSignal()

    def __init__(self, canvas: Any) -> None:
        super().__init__()
        self._canvas, self.layer_id = canvas, ""
        self.handle = _Handle(canvas)
        self._cover = _Cover(canvas, self.handle)
        self.jobs: list[QgsMapRendererParallelJob] = []  # each is kept until it has ended
        self._wanted: Any = None
        self.labels = _label(canvas), _label(canvas)  # left and right
        self.handle.hide()
        self.handle.moved.connect(self._place_labels)
        self.handle.moved.connect(canvas.viewport().update)
        self.handle.dismissed.connect(self.stop)

    def start(self, layer: Any) -> None:
        canvas = self._canvas
        if not self.layer_id:
            canvas.scene().addItem(self._cover)
            canvas.viewport().installEventFilter(self)
            for signal, slot in self._connections():
                signal.connect(slot)
        self.layer_id = layer.id()
        self.handle.place(0.5)
        self.handle.show()
        self.handle.setFocus()
        self._draw()

    def stop(self) -> None:
        if self.layer_id:
            self.layer_id, self._cover.picture = "", None
            for signal, slot in self._connections():
                signal.disconnect(slot)
            self._canvas.viewport().removeEventFilter(self)
            self._canvas.scene().removeItem(self._cover)
            for widget in (self.handle, *self.labels):
                widget.hide()
            self._give_up()
            self.ended.emit()

    def shut_down(self) -> None:
        self.stop()
        for job in list(self.jobs):
            job.cancel()
        for widget in (self.handle, *self.labels):
            widget.deleteLater()

    def eventFilter(self, _watched: Any, event: Any) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.handle.place(self.handle.share)
        return False

    def _connections(self) -> list[tuple[Any, Any]]:
        removed = QgsProject.instance().layersRemoved
        return [(self._canvas.renderStarting, self._draw), (removed, self._check_layer)]

    def _check_layer(self, removed: list[str]) -> None:
        if self.layer_id in removed:
            self.stop()

    def _place_labels(self) -> None:
        (left, right), handle = self.labels, self.handle.geometry()
        for label in self.labels:
            label.adjustSize()
        top = handle.bottom() - LABEL_MARGIN - right.height()  # messages cover the map's top
        left.move(handle.left() - left.width(), top)
        right.move(handle.right(), top)

    def _give_up(self) -> None:
        self._wanted = None
        for job in self.jobs:
            job.cancelWithoutBlocking()

    def _draw(self) -> None:
        self._give_up()
        settings = QgsMapSettings(self._canvas.mapSettings())
        result = QgsProject.instance().mapLayer(self.layer_id)
        layers, compared = _in_place_of(result, settings.layers())
        settings.setLayers(layers)
        for label, layer in zip(self.labels, (compared, result)):
            label.setText("" if layer is None else layer.name())
            label.setVisible(layer is not None)
        self._place_labels()
        job = QgsMapRendererParallelJob(settings)
        job.finished.connect(self._take, Qt.ConnectionType.QueuedConnection)
        self.jobs.append(job)
        self._wanted = job
        job.start()

    def _take(self) -> None:
        for job in [job for job in self.jobs if not job.isActive()]:
            if job is self._wanted:
                self._cover.picture = job.renderedImage(), QgsMapSettings(job.mapSettings())
                self._canvas.viewport().update()
            self.jobs.remove(job)


def _in_place_of(result: Any, shown: list[Any]) -> tuple[list[Any], Any]:
    """The layers of the left side, from the top, and the one that is compared.

    That is the result's source, although it is switched off or others lie between.
    """
    place = shown.index(result) if result in shown else 0
    above, below = shown[:place], [layer for layer in shown[place:] if layer is not result]
    source = None if result is None else source_layer(result)
    if source is not None and source not in above:
        below = below[below.index(source) :] if source in below else [source, *below]
    return above + below, next(iter(below), None)


def _label(canvas: Any) -> QLabel:
    label = QLabel(canvas)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setStyleSheet("color: white; background: rgba(0, 0, 0, 170); padding: 2px 6px")
    label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    label.hide()
    return label
