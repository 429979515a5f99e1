"""Times pyroomacoustics' ray tracer in its fastest mode, which is without scattering.

Arguments: a file with nine numbers for each triangle, the source, the receiver, the number of rays, and their length
in seconds. It prints the seconds that tracing took.
"""

import importlib
import sys
import time


def main(triangles: str, source: str, receiver: str, rays: str, seconds: str) -> None:
    numpy = importlib.import_module("numpy")
    peer = importlib.import_module("pyroomacoustics")
    walls = [peer.wall_factory(corners.reshape(3, 3).T, [0.001], [0.0]) for corners in numpy.loadtxt(triangles)]
    room = peer.Room(walls, fs=48000, max_order=0, ray_tracing=True)
    room.set_ray_tracing(n_rays=int(rays), energy_thres=1e-30, time_thres=float(seconds))
    room.room_engine.add_mic(numpy.array(receiver.split(","), dtype="float32"))
    start = time.perf_counter()
    room.room_engine.ray_tracing(int(rays), numpy.array(source.split(","), dtype="float32"))
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
