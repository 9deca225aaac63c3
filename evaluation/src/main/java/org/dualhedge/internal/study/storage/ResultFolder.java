package org.dualhedge.internal.study.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.study.definition.Provenance;
import org.slf4j.LoggerFactory;

/**
 * The folder of {@code --out}, locked for one run. It holds a manifest, a journal for each job, and
 * the result files, which are derived from the journals and replaced whole.
 */
public final class ResultFolder implements Closeable {
  private static final String LOCK = ".lock";
  private static final String JOURNALS = "journals";

  /** What may lie in a folder that counts as empty: a run's first traces, and a desktop's. */
  private static final Set<String> LITTER =
      Set.of(LOCK, Manifest.FILE + AtomicFile.DRAFT_SUFFIX, ".DS_Store", "lost+found");

  private final Path folder;
  private final LockFile lock;
  private final Sampling sampling;
  private final Function<ProblemSource, String> valueHash;

  private ResultFolder(
      Path folder, LockFile lock, Sampling sampling, Function<ProblemSource, String> valueHash) {
    this.valueHash = valueHash;
    this.folder = folder;
    this.lock = lock;
    this.sampling = sampling;
  }

  /**
   * Opens the folder of an earlier run of the same study, or begins one that is new or empty.
   *
   * @param hasher gives a hash of the values in a problem file
   * @param problems as their files have them, before any sweep
   * @throws InvalidInputException for any other folder, or one in use; it is left as it was
   */
  public static ResultFolder open(
      Path folder,
      Provenance run,
      Function<ProblemSource, String> hasher,
      List<ProblemSource> problems,
      Optional<ProblemSource> truth) {
    IdentityHashMap<ProblemSource, String> hashes = new IdentityHashMap<>();
    Function<ProblemSource, String> valueHash = source -> hashes.computeIfAbsent(source, hasher);
    try {
      requireOursOrEmpty(folder);
      Files.createDirectories(folder);
      LockFile lock =
          LockFile.tryLock(folder.resolve(LOCK))
              .orElseThrow(() -> refusal(folder, "it is in use by another run"));
      try {
        return new ResultFolder(
            folder,
            lock,
            claim(folder, Manifest.of(run, valueHash, problems, truth)).sampling(),
            valueHash);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      IOException cause = e.getCause() instanceof IOException inner ? inner : e;
      throw new InvalidInputException("--out", AtomicFile.cannotWrite(folder, cause));
    }
  }

  private static void requireOursOrEmpty(Path folder) throws IOException {
    if (!Files.exists(folder) || Files.exists(folder.resolve(Manifest.FILE))) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw refusal(folder, "it is a file");
    }
    try (Stream<Path> files = Files.list(folder)) {
      if (files.anyMatch(file -> !LITTER.contains(String.valueOf(file.getFileName())))) {
        throw refusal(folder, "it is not empty, and is not a dualhedge result folder");
      }
    }
  }

  /** Writes the manifest or checks it against the stored one, and gives the one that holds. */
  private static Manifest claim(Path folder, Manifest manifest) throws IOException {
    if (!Files.exists(folder.resolve(Manifest.FILE))) {
      manifest.write(folder);
      return manifest;
    }
    Manifest stored = Manifest.read(folder);
    Optional<String> conflict = manifest.conflictWith(stored);
    if (conflict.isPresent()) {
      throw refusal(folder, "it holds results from " + conflict.get());
    }
    if (!stored.values().equals(manifest.values())) {
      stored.withValuesOf(manifest).write(folder);
    }
    if (stored.format() < manifest.format() || !stored.version().equals(manifest.version())) {
      LoggerFactory.getLogger(ResultFolder.class)
          .warn(
              "{} was begun by another release of dualhedge; the episodes that it holds are kept as"
                  + " they are",
              folder);
    }
    return stored;
  }

  static InvalidInputException refusal(Path folder, String reason) {
    return new InvalidInputException(
        "--out", "cannot use " + folder + ": " + reason + "; choose another folder");
  }

  /** How the folder's episodes are drawn. */
  public Sampling sampling() {
    return sampling;
  }

  /** The path of a file in the folder. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Replaces a result file, all at once. */
  public void write(String name, AtomicFile.Content content) throws IOException {
    AtomicFile.write(resolve(name), content);
  }

  /** Opens a job's journal. Any fault of the disk, now or later, goes to the consumer in words. */
  public Journal journal(Job job, Consumer<String> onFault) {
    Path file = journalFile(job.fingerprint(valueHash));
    Path bySpelling = journalFile(job.fingerprint(ProblemSource::fingerprint));
    try {
      Files.createDirectories(folder.resolve(JOURNALS));
      if (Files.notExists(file) && Files.exists(bySpelling)) {
        // The first release named journals by the problem's spelling.
        Files.move(bySpelling, file, StandardCopyOption.ATOMIC_MOVE);
      }
      return new JournalFile(file, onFault);
    } catch (IOException e) {
      onFault.accept(AtomicFile.cannotWrite(file, e));
      return Journal.NONE;
    }
  }

  private Path journalFile(String fingerprint) {
    return folder.resolve(JOURNALS).resolve(fingerprint.substring(0, 32) + ".bin");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
