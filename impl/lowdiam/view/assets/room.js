
// The free room on the screen. `room.py` is its twin, and says what the names mean.

const [MARGIN, ARROW, NODE, KEPT] = [0, 1, 2, 3];

const box = (x, y, across, up, margin = 1, rank = KEPT, owner = null) => ({ x, y, across, up, margin, rank, owner });

/** A line, without its ends. */
function dots([x, y], [a, b], margin) {
  const count = Math.floor(Math.hypot(a - x, b - y) / 7) + 1;
  return Array.from({ length: count - 1 }, (_, k) => (
    box(x + (a - x) * (k + 1) / count, y + (b - y) * (k + 1) / count, 0, 0, margin, ARROW)
  ));
}

function meet(one, other) {
  if (other.rank === MARGIN && other.owner === one.owner) return false;
  const dx = Math.max(0, Math.abs(one.x - other.x) - one.across - other.across);
  const dy = Math.max(0, Math.abs(one.y - other.y) - one.up - other.up);
  return dx * dx + dy * dy < (one.margin + other.margin) ** 2;
}

class Room {
  static CELL = 32;

  constructor(width, height) {
    const columns = Math.floor(width / Room.CELL) + 1;
    const cells = Array.from({ length: columns * (Math.floor(height / Room.CELL) + 1) }, () => []);
    Object.assign(this, { width, height, columns, cells });
  }

  holds({ x, y, across, up }) {
    return across <= x && x <= this.width - across && up <= y && y <= this.height - up;
  }

  /** Whether `test` is true of some cell under a box. A step asks this thousands of times, so it builds no list. */
  someCell({ x, y, across, up, margin }, test) {
    const right = Math.min(x + across + margin, this.width) / Room.CELL;
    const bottom = Math.min(y + up + margin, this.height) / Room.CELL;
    for (let row = Math.max(0, Math.floor((y - up - margin) / Room.CELL)); row <= bottom; row++) {
      for (let column = Math.max(0, Math.floor((x - across - margin) / Room.CELL)); column <= right; column++) {
        if (test(this.cells[row * this.columns + column])) return true;
      }
    }
    return false;
  }

  take(taken) {
    this.someCell(taken, (cell) => void cell.push(taken));
  }

  release(taken) {
    this.someCell(taken, (cell) => void cell.splice(cell.indexOf(taken), 1));
  }

  isFree(wanted, rank) {
    const blocks = (other) => other.rank >= rank && meet(wanted, other);
    return this.holds(wanted) && !this.someCell(wanted, (cell) => cell.some(blocks));
  }
}
