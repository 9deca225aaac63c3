package org.dualhedge.internal.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;

/** Decodes one dense or sparse MATLAB matrix. No other class loads the library for that, MFL. */
final class MatArray {
  private MatArray() {}

  /** The only variable of a .mat file, which is real, uncompressed and within the limits. */
  static Table read(String place, byte[] file) {
    double[][] values;
    try {
      Matrix matrix =
          Mat5.newReader(Sources.wrap(file))
              .setBufferAllocator(new WithinFile(file.length))
              .disableSubsystemProcessing()
              .readMat()
              .getMatrix(0);
      boolean unsigned = matrix.getType() == MatlabType.UInt64;
      values = new double[matrix.getNumRows()][matrix.getNumCols()];
      for (int i = 0; i < values.length; i++) {
        for (int j = 0; j < values[i].length; j++) {
          double value = matrix.getDouble(i, j);
          values[i][j] = unsigned && value < 0 ? value + 0x1p64 : value;
        }
      }
    } catch (IOException | RuntimeException e) {
      throw FileBytes.damaged(place, ".mat");
    }
    return Table.ofAnySize(
        place, values.length, values[0].length, (i, j) -> values[i][j], "MATLAB array");
  }

  /** Keeps a declared length from claiming more memory than the file has bytes. */
  private record WithinFile(int length) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > length) {
        throw new IllegalArgumentException("a part is longer than the file");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The garbage collector frees buffers on the heap.
    }
  }
}
