"""One login: keeps a mirror of the world, and sends changes. Blender's main thread owns it."""

import struct
import time
from collections import defaultdict
from typing import Any, Callable, Iterable, Iterator

from . import codec, control, stream
from .codec import ELEMENTS, LAYOUTS, NONE, Command
from .mirror import Node
from .records import Numbers

MAX_LAYER_BYTES = 2 << 30
_WANTED_NODES = sum(1 << kind for kind in (codec.OBJECT, codec.GEOMETRY, codec.MATERIAL, codec.BITMAP, codec.AUDIO))
_BULK = (ELEMENTS, "b_tile_set", "a_block_set")
# The parts whose content is wanted, and the detail to ask for: 32-bit reals, and a bitmap's full size
_SUBSCRIBED = {"tag_group_create": (), "o_method_group_create": (), "a_buffer_create": (),
               "g_layer_create": (0,), "b_layer_create": (0,)}


class Session:
    """A change is in the mirror as soon as it is sent. What the host says of the same thing is held back until it
    has answered a later DRAIN, so that the echo of an earlier value never looks like a colleague's change."""

    def __init__(self, line: stream.Stream, say: Callable[[str], None]) -> None:
        self.line = line
        self.nodes: dict[int, Node] = {}
        self.referrers: defaultdict[int, set[int]] = defaultdict(set)
        self.changed: set[int] = set()
        self.transient: set[int] = set()
        self.avatar = NONE
        self.may_write = False
        self.drained = self.taken = 0
        self._say = say
        self._clock_offset = 0.0
        self._queue: list[Iterable[Command] | bytes] = []
        self._subscriptions: list[bytes] = []
        self._barriers = 0
        self._barrier_wanted = False
        self._held: dict[tuple[Any, ...], tuple[int, Command | None]] = {}
        self._reader = control.Reader()
        self._answers: dict[int, tuple[control.Answer, Callable[[str], None]]] = {}
        self._serial = 0
        self._unready: dict[int, Node] = {}
        self._censuses = self._censuses_done = 0
        self._census_wanted = False
        self._layer_bytes = 0

    def is_quiet(self) -> bool:
        """Whether the mirror has all that was asked for, and every request its answer."""
        return self.avatar in self.nodes and not (
            self._unready or self._answers or self._queue or self._barrier_wanted or self._census_wanted
            or self.drained < self._barriers)

    def is_waiting(self) -> bool:
        return bool(self._unready)

    def has_world(self) -> bool:
        return self.avatar in self.nodes and self.nodes[self.avatar].ready and not self._unready

    def is_calm(self, node: Node) -> bool:
        """Whether the mirror has the node whole, with the echo of all that was sent to it."""
        return node.ready and node.barrier <= self.drained

    def host_time(self) -> tuple[int, int]:
        seconds, fraction = divmod(time.time() + self._clock_offset, 1)
        return int(seconds) & NONE, int(fraction * 2 ** 32)

    def send(self, name: str, *args: Any) -> None:
        command = Command(name, args)
        self._queue.append(codec.encode(command))
        if LAYOUTS[name].keys:
            self._held[_address(command)] = self.barrier(), None
            self._apply(command)

    def send_bulk(self, node: Node, commands: Iterable[Command]) -> None:
        """These reach the mirror only as their echo. They are taken as the socket has room."""
        self._queue.append(commands)
        node.barrier = self.barrier()

    def send_elements(self, node: Node, layer: int, ids: Numbers, values: bytes) -> None:
        if ids:
            self.send_bulk(node, [Command(ELEMENTS, (node.id, layer, node.layers[layer].code, ids, values))])

    def ask(self, verb: int, *fields: object, done: control.Answer = lambda fields: None,
            refused: Callable[[str], None] | None = None) -> None:
        self._serial += 1
        self._answers[self._serial] = done, refused or self._say
        self._queue.append(codec.encode(control.request(verb, self._serial, *fields)))

    def barrier(self) -> int:
        """The value that `drained` has once the host has answered all that was sent so far."""
        self._barrier_wanted = True
        return self._barriers + 1

    def await_uploads(self) -> int:
        """The number of a census that comes after the uploads that others have open."""
        self._census_wanted = True
        return self._censuses + 1

    def set_tag(self, node: Node, group: str, name: str, tag: tuple[int, Any] | None) -> None:
        """None removes it."""
        group_id = node.part("tag_group_create", group) if tag is None else self.tag_group(node, group)
        known = [key for key, values in node.rows("tag_create").items() if (key[0], values[0]) == (group_id, name)]
        if tag is not None:
            self.send("tag_create", node.id, group_id, known[0][1] if known else node.new_id("tag_create"), name, tag)
        elif known:
            self.send("tag_destroy", node.id, *known[0])

    def tag_group(self, node: Node, name: str) -> int:
        group = node.part("tag_group_create", name)
        return self.add_part(node, "tag_group_create", name) if group is None else group

    def add_part(self, node: Node, command: str, *values: Any) -> int:
        part = node.new_id(command)
        self.send(command, node.id, part, *values)
        return part

    def flush(self) -> None:
        # The host lets a client wait for uploads only once at a time.
        if self._census_wanted and self._censuses == self._censuses_done:
            self._take_census()
        # After the content, so that its echo comes once and not in several passes.
        self._queue += self._subscriptions
        self._subscriptions = []
        if self._queue:
            self.line.send(_frames(self._queue))
            self._queue = []
        if self._barrier_wanted:
            self._barriers += 1
            self._barrier_wanted = False
            self.line.send([stream.frame(stream.DRAIN, struct.pack(">I", self._barriers))])

    def receive(self, deadline: float) -> bool:
        """Returns whether anything came. Raises ValueError if the host does not follow the protocol."""
        came = bool(self.line.received)
        while self.line.received and time.monotonic() < deadline:
            kind, payload = self.line.received.popleft()
            self.taken += 1
            try:
                if kind == stream.COMMANDS:
                    for command in codec.decode(payload):
                        self._take(command)
                elif kind == stream.DRAINED:
                    self._pass_barrier(struct.unpack(">I", payload)[0])
                else:
                    self.avatar, seconds, fraction = struct.unpack(">III", payload)
                    self._clock_offset = seconds + fraction / 2 ** 32 - time.time()
                    self.send("node_index_subscribe", control.GREETING | _WANTED_NODES)
            except (struct.error, LookupError) as wrong:
                raise ValueError(f"a frame of type {kind} is malformed") from wrong
        return came

    def _take(self, command: Command) -> None:
        if command.name == "t_text_set":
            self._take_control(command)
        elif command.name in _BULK:
            self._apply_bulk(command)
        elif LAYOUTS[command.name].keys:
            address = _address(command)
            if address in self._held:
                self._held[address] = self._held[address][0], command
            else:
                self._apply(command)

    def _take_control(self, piece: Command) -> None:
        message = self._reader.read(piece) if piece.args[0] == NONE else None
        if message is None:
            return
        verb, serial, fields = message
        if verb == control.WELCOME:
            self.may_write = fields == ["WRITE"]
        elif verb == control.DONE and serial in self._answers:
            self._answers.pop(serial)[0](fields)
        elif verb == control.REFUSED and serial in self._answers:
            self._answers.pop(serial)[1](" ".join(fields))

    def _apply_bulk(self, command: Command) -> None:
        node = self.nodes.get(command.args[0])
        if node is not None:
            self.changed.add(node.id)
            self._layer_bytes += node.apply(command)
            if self._layer_bytes > MAX_LAYER_BYTES:
                raise ValueError(f"the world's meshes are over the limit of {MAX_LAYER_BYTES >> 30} GB")

    def _apply(self, command: Command) -> None:
        node_id = command.args[0]
        node = self.nodes.get(node_id)
        if node is None:
            if command.name == "node_create":
                self._add_node(Node(node_id, command.args[1], command.args[2] != 0))
            return
        self.changed.add(node_id)
        if command.name == "node_destroy":
            self.changed.update(self.referrers.pop(node_id, ()), (link[1] for link in node.links()))
            self._layer_bytes -= sum(len(layer.table) for layer in node.layers.values())
            self._unready.pop(node_id, None)
            del self.nodes[node_id]
            return
        if command.name.startswith("o_link"):
            old = node.rows("o_link_set").get(command.args[1:2], ())
            for linked in (*old[:1], *command.args[2:3]):
                self.referrers[linked].add(node_id)
                self.changed.add(linked)
        elif command.name == "m_fragment_create" and command.args[2][0] == 7:
            self.referrers[command.args[2][1][0]].add(node_id)
        elif command.name == "g_layer_destroy" and command.args[1] in node.layers:
            self._layer_bytes -= len(node.layers[command.args[1]].table)
        is_new = command.name in _SUBSCRIBED and command.args[1:2] not in node.rows(command.name)
        node.apply(command)
        if is_new:
            self._subscriptions.append(codec.encode(Command(
                command.name.replace("_create", "_subscribe"), (*command.args[:2], *_SUBSCRIBED[command.name]))))
            node.barrier = self.barrier()

    def _add_node(self, node: Node) -> None:
        self.nodes[node.id] = node
        self.send("node_subscribe", node.id)
        if node.kind == codec.OBJECT:
            self.send("o_transform_subscribe", node.id, 1)
        node.barrier = self.barrier()
        if not node.ready:
            node.census = self.await_uploads()
            self._unready[node.id] = node

    def _take_census(self) -> None:
        """New nodes count once their upload has ended, and once it is known which of them are avatars."""
        def counted(fields: list[str]) -> None:
            self.transient = set(map(int, fields[1:1 + int(fields[0])]))
            self._censuses_done = self._censuses
            barrier = self.barrier()
            for node in self._unready.values():
                node.barrier = barrier

        self._censuses, self._census_wanted = self._censuses + 1, False
        self.ask(control.AWAIT_UPLOADS, done=lambda fields: self.ask(control.TRANSIENT, done=counted))

    def _pass_barrier(self, serial: int) -> None:
        self.drained = serial
        for address in [address for address, held in self._held.items() if held[0] <= serial]:
            last = self._held.pop(address)[1]
            if last is not None:
                self._apply(last)
        for node in list(self._unready.values()):
            if node.census <= self._censuses_done and node.barrier <= serial:
                node.ready = True
                self.changed.add(node.id)
                del self._unready[node.id]


def _address(command: Command) -> tuple[Any, ...]:
    layout = LAYOUTS[command.name]
    return layout.code, *command.args[:layout.keys]


def _frames(queue: list[Iterable[Command] | bytes]) -> Iterator[bytes]:
    payload = bytearray()
    for piece in _pieces(queue):
        if len(payload) + len(piece) > stream.MAX_PAYLOAD_BYTES:
            yield stream.frame(stream.COMMANDS, bytes(payload))
            payload.clear()
        payload += piece
    yield stream.frame(stream.COMMANDS, bytes(payload))


def _pieces(queue: list[Iterable[Command] | bytes]) -> Iterator[bytes]:
    for entry in queue:
        if isinstance(entry, bytes):
            yield entry
            continue
        for command in entry:
            data = codec.encode(command)
            size = 11 + codec.ELEMENT_BYTES[data[0]] if command.name == ELEMENTS else len(data)
            step = stream.MAX_PAYLOAD_BYTES // size * size
            yield from (data[at:at + step] for at in range(0, len(data), step))
