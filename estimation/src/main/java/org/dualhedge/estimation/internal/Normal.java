package org.dualhedge.estimation.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A normal vector z = mean + Fξ in array form (Kaminski, Bryson and Schmidt 1971; Morf and Kailath
 * 1975): F has a column for each independent standard normal source. Below the rows of z there is
 * room for those of its readings. It is changed in place, and allocates only while F grows.
 */
final class Normal {
  /** A row that is this small beside the terms that were added up to give it is their round-off. */
  static final double CANCELLED = 1e-13;

  /** Means that differ by less than this share are equal, and their gap is no variance. */
  private static final double SAME_MEAN = 1e-14;

  private final int size;
  private final int rows;
  private final double[] mean;
  private final double[] work;
  private final double[] scales;

  /** F, one column after another. */
  private double[] root = {};

  private int columns;

  /** Whether that array is another law's too, so that it is copied before any change. */
  private boolean borrowed;

  /** The point zero. */
  Normal(int size, int readings) {
    this.size = size;
    rows = size + readings;
    mean = new double[rows];
    work = new double[rows];
    scales = new double[rows];
  }

  /** The length of z. */
  int size() {
    return size;
  }

  /** The live mean of z and its readings. */
  double[] mean() {
    return mean;
  }

  int columns() {
    return columns;
  }

  double entry(int row, int column) {
    return root[column * rows + row];
  }

  Normal copy() {
    Normal copy = new Normal(size, rows - size);
    copy.set(this);
    return copy;
  }

  /** Becomes a copy of another of the same shape. */
  void set(Normal other) {
    System.arraycopy(other.mean, 0, mean, 0, size);
    setRoot(other);
  }

  private void setRoot(Normal other) {
    if (other.borrowed) {
      borrowRoot(other);
    } else {
      resize(other.columns);
      System.arraycopy(other.root, 0, root, 0, columns * rows);
    }
  }

  /** Takes the root of a law that is never changed, without copying it. */
  void borrowRoot(Normal other) {
    root = other.root;
    columns = other.columns;
    borrowed = true;
  }

  private void ownRoot() {
    root = borrowed ? root.clone() : root;
    borrowed = false;
  }

  boolean hasRootOf(Normal other) {
    return (root == other.root && columns == other.columns)
        || Arrays.equals(root, 0, columns * rows, other.root, 0, other.columns * rows);
  }

  /** Becomes certain of its mean. */
  void clear() {
    columns = 0;
  }

  private void resize(int count) {
    ownRoot();
    if (count * rows > root.length) {
      root = Arrays.copyOf(root, Math.max(count * rows, root.length + root.length / 2));
    }
    columns = count;
  }

  /** Appends columns of zeros, and gives the place of the first. */
  private int append(int count) {
    int at = columns * rows;
    resize(columns + count);
    Arrays.fill(root, at, columns * rows, 0);
    return at;
  }

  /** Adds independent noise to one row. */
  void addNoise(int row, double deviation) {
    int at = append(1);
    root[at + row] = deviation;
  }

  /** Adds a source of noise, with what a unit of it adds to the leading rows. */
  void addNoise(double[] column) {
    int at = append(1);
    System.arraycopy(column, 0, root, at, column.length);
  }

  /** Adds to the leading rows the noise of a shorter law. */
  void add(Normal other) {
    for (int c = 0; c < other.columns; c++) {
      int at = append(1);
      System.arraycopy(other.root, c * other.rows, root, at, other.size);
    }
  }

  /** Adds independent noise to the rows from the given one on. Its first column goes last. */
  void addNoise(int first, DMatrixRMaj noiseRoot) {
    int count = noiseRoot.numCols;
    int at = append(count) + first;
    for (int c = count - 1; c >= 0; c--, at += rows) {
      for (int i = 0; i < noiseRoot.numRows; i++) {
        root[at + i] = noiseRoot.data[i * count + c];
      }
    }
  }

  double deviation(int row) {
    double sum = 0;
    for (int at = row; at < columns * rows; at += rows) {
      sum += root[at] * root[at];
    }
    return Math.sqrt(sum);
  }

  /** Whether that many leading entries have no variance. */
  boolean isCertain(int count) {
    for (int at = 0; at < columns * rows; at += rows) {
      for (int i = 0; i < count; i++) {
        if (root[at + i] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes a row's variance away. */
  void fix(int row) {
    ownRoot();
    for (int at = row; at < columns * rows; at += rows) {
      root[at] = 0;
    }
  }

  /** Notes each entry's deviation, by which {@link #fixCancelled} judges it later. */
  void noteScales() {
    for (int i = 0; i < size; i++) {
      scales[i] = deviation(i);
    }
  }

  /** Gives exactly no variance to the entries of z that have only round-off left. */
  void fixCancelled() {
    for (int i = 0; i < size; i++) {
      if (deviation(i) < CANCELLED * scales[i]) {
        fix(i);
      }
    }
  }

  /** The size of the terms in a row, as it was noted or mapped. */
  double scale(int row) {
    return scales[row];
  }

  /**
   * Sets the rows of F from the first on to those of Ax + Jθ, where z = [x; θ]. A matrix that is
   * null is zero, and A may have further columns, which are ignored.
   *
   * @param scaled whether to carry the noted scales through the map as well
   */
  void map(
      int first,
      int count,
      int n,
      @Nullable DMatrixRMaj a,
      @Nullable DMatrixRMaj j,
      boolean scaled) {
    ownRoot();
    for (int at = 0; at < columns * rows; at += rows) {
      for (int i = 0; i < count; i++) {
        work[i] = rowTimes(a, i, n, root, at) + rowTimes(j, i, size - n, root, at + n);
      }
      for (int i = 0; i < count; i++) {
        root[at + first + i] = work[i];
      }
    }
    if (scaled) {
      Arrays.fill(work, 0);
      for (int i = 0; i < count; i++) {
        for (int k = 0; k < size; k++) {
          DMatrixRMaj part = k < n ? a : j;
          work[i] += part == null ? 0 : Math.abs(part.get(i, k < n ? k : k - n)) * scales[k];
        }
      }
      System.arraycopy(work, 0, scales, first, count);
    }
  }

  /** The product of the start of a matrix's row and a part of a vector. */
  static double rowTimes(
      @Nullable DMatrixRMaj matrix, int row, int length, double[] vector, int from) {
    double sum = 0;
    for (int k = 0; matrix != null && k < length; k++) {
      sum += matrix.data[row * matrix.numCols + k] * vector[from + k];
    }
    return sum;
  }

  /**
   * Conditions F on the value of one row, and writes each row's covariance with it over its
   * deviation.
   *
   * @param least the largest deviation that counts as none
   * @param pivot whether the row is gathered in its largest entry, which keeps a vague direction in
   *     one column. Otherwise its last is taken: for a reading with noise of its own that is
   *     Potter's update, under which the other columns keep their order and vary smoothly
   * @return the row's deviation; zero if it had none, and then nothing else changes
   */
  double condition(int row, double least, boolean pivot, double[] gain) {
    int target = reflect(row, 0, 0, rows, least, pivot);
    if (target < 0) {
      return 0;
    }
    System.arraycopy(root, target * rows, gain, 0, rows);
    if (target < --columns) {
      System.arraycopy(root, columns * rows, root, target * rows, rows);
    }
    return gain[row];
  }

  /**
   * Multiplies the density by a normal window on one entry, and gives the log of the mass that is
   * left, up to a constant.
   */
  double weighBy(int row, double centre, double width) {
    double[] gain = new double[rows];
    double deviation = condition(row, 0, true, gain);
    double spread = Math.hypot(deviation, width);
    double distance = (centre - mean[row]) / spread;
    for (int i = 0; i < size; i++) {
      mean[i] += gain[i] * deviation / spread * distance;
      gain[i] *= width / spread;
    }
    addNoise(gain);
    return -distance * distance / 2 - Math.log(spread);
  }

  /** Makes F lower triangular if it has more columns than rows. */
  void compress() {
    if (columns > size) {
      int done = 0;
      for (int row = 0; row < size; row++) {
        int target = reflect(row, done, row, size, 0, true);
        if (target >= 0) {
          for (int i = row; i < size; i++) {
            double entry = root[target * rows + i];
            root[target * rows + i] = root[done * rows + i];
            root[done * rows + i] = entry;
          }
          done++;
        }
      }
      columns = done;
    }
  }

  /**
   * Gathers a row in one column by a Householder reflection of the columns from the first on, and
   * gives that column, or −1 if the row is zero. Only the rows from top to end take part.
   */
  private int reflect(int row, int first, int top, int end, double least, boolean pivot) {
    ownRoot();
    double[] f = root;
    int largest = -1;
    int last = -1;
    double peak = 0;
    double rest = 0;
    for (int c = first; c < columns; c++) {
      double entry = f[c * rows + row];
      last = entry == 0 ? last : c;
      if (Math.abs(entry) > Math.abs(peak) || Double.isNaN(entry)) {
        rest += peak * peak;
        peak = entry;
        largest = c;
      } else {
        rest += entry * entry;
      }
    }
    double length = Math.sqrt(rest + peak * peak);
    if (largest < 0 || length <= least || length * length < Double.MIN_NORMAL) {
      for (int c = first; c < columns; c++) {
        f[c * rows + row] = 0;
      }
      return -1;
    }
    int target = pivot ? largest : last;
    int to = target * rows;
    int big = largest * rows;
    double own = Math.abs(f[to + row]);
    double signed = Math.copySign(length, f[to + row]);
    double inverse = 1 / (length * (length + own));

    // The largest entry's column is kept out of this sum, so that it shrinks without cancellation.
    Arrays.fill(work, top, end, 0);
    for (int c = first; c <= last; c++) {
      double entry = f[c * rows + row];
      for (int i = top, at = c * rows; entry != 0 && c != largest && i < end; i++) {
        work[i] += entry * f[at + i];
      }
    }
    for (int i = top; i < end; i++) {
      double others = work[i] + signed * f[to + i];
      double dominant = f[big + i];
      f[big + i] = (dominant * (rest + length * own) - peak * others) * inverse;
      f[to + i] = (work[i] + peak * dominant) / length;
      work[i] = (others + peak * dominant) * inverse;
    }
    for (int c = first; c <= last; c++) {
      double entry = c == largest || c == target ? 0 : f[c * rows + row];
      for (int i = top, at = c * rows; entry != 0 && i < end; i++) {
        f[at + i] -= entry * work[i];
      }
      f[c * rows + row] = 0;
    }
    f[to + row] = length;
    return target;
  }

  /** Takes the mean and the covariance of the mixture of itself and another, with these weights. */
  void mix(double ownWeight, Normal other, double otherWeight) {
    double kept = ownWeight / (ownWeight + otherWeight);
    double share = otherWeight / (ownWeight + otherWeight);
    if (ownWeight == 0) {
      set(other);
    } else if (otherWeight > 0) {
      double ownScale = Math.sqrt(kept);
      double otherScale = Math.sqrt(share);
      int at = append(other.columns + 1);
      for (int k = 0; k < at; k++) {
        root[k] *= ownScale;
      }
      for (int k = 0; k < other.columns * rows; k++) {
        root[at + k] = otherScale * other.root[k];
      }
      for (int i = 0; i < size; i++) {
        double gap = other.mean[i] - mean[i];
        boolean same = Math.abs(gap) < SAME_MEAN * Math.abs(mean[i]);
        root[(columns - 1) * rows + i] = same ? 0 : ownScale * otherScale * gap;
        mean[i] = share < kept ? mean[i] + share * gap : other.mean[i] - kept * gap;
      }
      compress();
    }
  }

  /** Gives a range of entries the law that they have in another, independently of the rest. */
  void replace(int from, int to, Normal other) {
    for (int row = from; row < to; row++) {
      fix(row);
      mean[row] = other.mean[row];
    }
    int at = append(other.columns);
    for (int c = 0; c < other.columns; c++) {
      System.arraycopy(other.root, c * rows + from, root, at + c * rows + from, to - from);
    }
    compress();
  }

  /** A square root of the covariance of a range of entries, as a new square matrix. */
  DMatrixRMaj root(int from, int to) {
    int count = to - from;
    if (columns > count) {
      Normal part = new Normal(count, 0);
      part.resize(columns);
      for (int c = 0; c < columns; c++) {
        System.arraycopy(root, c * rows + from, part.root, c * count, count);
      }
      part.compress();
      return part.root(0, count);
    }
    DMatrixRMaj square = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      for (int c = 0; c < columns; c++) {
        square.data[i * count + c] = entry(from + i, c);
      }
    }
    return square;
  }

  /** The covariance of that many leading entries, as a new matrix. */
  DMatrixRMaj covariance(int count) {
    DMatrixRMaj covariance = new DMatrixRMaj(count, count);
    for (int at = 0; at < columns * rows; at += rows) {
      for (int i = 0; i < count; i++) {
        for (int k = 0; k < count; k++) {
          covariance.data[i * count + k] += root[at + i] * root[at + k];
        }
      }
    }
    return covariance;
  }
}
