"""Makes Node behave, for output of any size, as it does once a pipe is full."""

from pathlib import Path

LATE_WRITES = """
for (const stream of [process.stdout, process.stderr].filter((stream) => stream._handle)) {
  const { _handle: handle, _writeGeneric: write } = stream, { setBlocking } = handle;
  let blocks = false;
  handle.setBlocking = (value) => setBlocking.call(handle, (blocks = value));
  stream._writeGeneric = (...all) =>
    blocks ? write.apply(stream, all) : setTimeout(() => write.apply(stream, all), 500);
}
"""


def with_full_pipes(folder: Path) -> dict[str, str]:
    module = folder / "full-pipe.cjs"
    module.write_text(LATE_WRITES)
    return {"NODE_OPTIONS": f'--require "{module}"'}
