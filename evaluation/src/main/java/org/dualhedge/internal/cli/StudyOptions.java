package org.dualhedge.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.output.EpisodeCsv;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.Sweep;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.run.StopRequest;
import org.dualhedge.internal.study.storage.ResultFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the size and shape of a comparison. */
final class StudyOptions {
  /** Ends a {@code --target-error} that is out of reach, unless {@code --episodes} does. */
  private static final long MOST_EPISODES_FOR_TARGET = 1_000_000_000;

  private static final String EPISODES_CSV = "episodes.csv";

  @Option(
      names = "--episodes",
      paramLabel = "N",
      order = 20,
      description = "Episodes for each policy (default: 10000). With --target-error, the most.")
  private @Nullable String episodes;

  @Option(
      names = "--target-error",
      paramLabel = "E",
      order = 21,
      description = "Run until every policy's standard error is below E.")
  private @Nullable String targetError;

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 22,
      description = "Fixes the episodes (default: 1).")
  long seed = Goal.DEFAULT_SEED;

  @Option(
      names = "--sweep",
      paramLabel = "KEY=V1,V2,...",
      order = 23,
      description =
          "Vary a problem's key (horizon=2,5) or an option (NAME:option=1,2). Repeatable.")
  private List<String> sweeps = new ArrayList<>();

  @Option(
      names = "--episodes-csv",
      paramLabel = "FILE",
      arity = "0..1",
      order = 52,
      description = "Write each episode's cost (by default to episodes.csv in the --out folder).")
  private @Nullable String episodesCsv;

  Goal goal(TimeLimit limit) {
    if (targetError == null) {
      return new Goal(episodes(Goal.DEFAULT_EPISODES), OptionalDouble.empty(), limit);
    }
    double target = number("--target-error", targetError, "a number above 0", x -> x > 0);
    return new Goal(episodes(MOST_EPISODES_FOR_TARGET), OptionalDouble.of(target), limit);
  }

  private long episodes(long fallback) {
    String expected = "a whole number from 1 to 1e15";
    return episodes == null
        ? fallback
        : (long)
            number("--episodes", episodes, expected, x -> x >= 1 && x <= 1e15 && x == Math.rint(x));
  }

  private static double number(String key, String text, String expected, Predicate<Double> valid) {
    return Numbers.parse(text)
        .filter(valid)
        .orElseThrow(
            () ->
                new InvalidInputException(key, "expected " + expected + ", found '" + text + "'"));
  }

  List<Sweep> sweeps() {
    return Sweep.parseAll(sweeps);
  }

  /** Refuses an {@code --episodes-csv} that has nowhere to go, or would replace another file. */
  void checkEpisodesCsv(Optional<Path> folder) {
    if (episodesCsv == null) {
      return;
    }
    if (episodesCsv.isEmpty() && folder.isEmpty()) {
      throw new InvalidInputException(
          "--episodes-csv", "expected a FILE after it, or --out FOLDER");
    }
    boolean special = !episodesCsv.isEmpty() && isSpecial(Path.of(episodesCsv));
    if (special || episodesCsv.matches("(?is).*\\.(?:ya?ml|json)")) {
      throw new InvalidInputException(
          "--episodes-csv", "expected a CSV file to write, found '" + episodesCsv + "'");
    }
    if (folder.filter(out -> ResultFiles.includes(out, Path.of(episodesCsv))).isPresent()) {
      throw new InvalidInputException(
          "--episodes-csv", "expected another name, since --out also writes " + episodesCsv);
    }
  }

  /** A folder, device or pipe cannot be replaced by a finished draft. */
  private static boolean isSpecial(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** Starts the file of episodes; null if none was asked for. */
  @Nullable EpisodeCsv episodesCsv(@Nullable ResultFolder folder, StopRequest stop) {
    if (episodesCsv == null) {
      return null;
    }
    Path file =
        episodesCsv.isEmpty() && folder != null
            ? folder.resolve(EPISODES_CSV)
            : Path.of(episodesCsv);
    return new EpisodeCsv(file, sweeps(), stop);
  }

  /** The folder's file of episodes, if it is there and this run does not write it. */
  Optional<Path> earlierEpisodesCsv(ResultFolder folder) throws IOException {
    Path file = folder.resolve(EPISODES_CSV);
    if (!Files.exists(file) || "".equals(episodesCsv)) {
      return Optional.empty();
    }
    boolean named =
        episodesCsv != null
            && Files.exists(Path.of(episodesCsv))
            && Files.isSameFile(file, Path.of(episodesCsv));
    return named ? Optional.empty() : Optional.of(file);
  }
}
