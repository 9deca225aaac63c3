package org.dualhedge.internal.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Options;
import org.dualhedge.api.Provider;
import org.dualhedge.api.internal.Names;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Every provider of a run: those on the class path by name, then those of each plugin jar. What
 * cannot be loaded is left out with a warning that names its jar. Threads may share a catalog.
 */
public final class Catalog implements AutoCloseable {
  private static final String CLASS_PATH = "class path";

  private record Registration(Role role, String name, Provider provider, @Nullable Path jar) {}

  private final List<Registration> entries = new ArrayList<>();
  private final Map<Path, String> hashes = new LinkedHashMap<>();
  private final List<PluginClassLoader> loaders = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Catalog() {}

  /**
   * Loads the providers on the class path and those in the given jars and folders of jars.
   *
   * @throws InvalidInputException for a path that does not exist
   */
  public static Catalog load(List<Path> pluginJarsOrFolders) {
    Catalog catalog = new Catalog();
    List<Path> jars = PluginJars.expand(pluginJarsOrFolders, catalog::warn);
    catalog.discover(Catalog.class.getClassLoader(), null);
    jars.forEach(catalog::open);
    return catalog;
  }

  private void open(Path jar) {
    try {
      PluginJars.requireReadable(jar);
      String hash = PluginJars.hash(jar);
      PluginClassLoader loader = new PluginClassLoader(jar);
      loaders.add(loader);
      int entriesBefore = entries.size();
      int warningsBefore = warnings.size();
      discover(loader, jar);
      if (entries.size() > entriesBefore) {
        hashes.put(jar, hash);
      } else if (warnings.size() == warningsBefore) {
        warn(
            jar
                + ": no providers; expected a file such as META-INF/services/"
                + Role.POLICY.type().getName());
      }
    } catch (IOException e) {
      warn(jar + ": skipped, as it is not a readable jar (" + e.getMessage() + ")");
    }
  }

  private void discover(ClassLoader loader, @Nullable Path jar) {
    Consumer<String> warn = text -> warn((jar == null ? CLASS_PATH : jar) + ": " + text);
    for (Role role : Role.values()) {
      for (Provider provider : Discovery.providers(role, loader, warn)) {
        String name = provider.name();
        Optional<Registration> holder = entry(role, name);
        if (holder.isPresent()) {
          warn.accept(
              "skipped the %s '%s' (%s): %s already has that name"
                  .formatted(
                      role.noun(),
                      name,
                      provider.getClass().getName(),
                      origin(holder.get().provider())));
        } else {
          entries.add(new Registration(role, name, provider, jar));
        }
      }
    }
  }

  private void warn(String message) {
    warnings.add(message);
    LoggerFactory.getLogger(Catalog.class).warn("{}", message);
  }

  private Stream<Registration> entries(Role role) {
    return entries.stream().filter(entry -> entry.role() == role);
  }

  private Optional<Registration> entry(Role role, String name) {
    String wanted = Names.normalise(name);
    return entries(role).filter(entry -> Names.normalise(entry.name()).equals(wanted)).findFirst();
  }

  /** The providers of one service interface. */
  public <P extends Provider> List<P> all(Class<P> type) {
    return entries(Role.of(type)).map(entry -> type.cast(entry.provider())).toList();
  }

  /**
   * The provider of that name, whatever its case, hyphens and underscores.
   *
   * @throws InvalidInputException giving the nearest name, if there is no such provider
   */
  public <P extends Provider> P find(Class<P> type, String name) {
    Role role = Role.of(type);
    Optional<Registration> entry = entry(role, name);
    if (entry.isEmpty()) {
      List<String> known = entries(role).map(Registration::name).toList();
      throw new InvalidInputException(role.noun(), Names.unknown("name", name, known));
    }
    return type.cast(entry.get().provider());
  }

  /**
   * Reads {@code NAME} or {@code NAME:key=value,key=value}.
   *
   * @throws InvalidInputException for an unknown name or key, or an invalid value
   */
  public <P extends Provider> Choice<P> choose(Class<P> type, String typed) {
    String[] parts = typed.split(":", 2);
    P provider = find(type, parts[0].strip());
    String subject = Role.of(type).noun() + " " + provider.name();
    try {
      return new Choice<>(
          typed, provider, Options.parse(provider, parts.length > 1 ? parts[1] : ""));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          subject, e.key().equals(provider.name()) ? e.detail() : e.key() + ": " + e.detail());
    } catch (RuntimeException | LinkageError e) {
      throw new InvalidInputException(subject, "cannot read the options in '" + typed + "': " + e);
    }
  }

  /** The file name of the jar that a provider came from, or "class path" if it is in none. */
  public String origin(Provider provider) {
    Optional<Path> plugin = jar(provider);
    if (plugin.isPresent()) {
      return String.valueOf(plugin.get().getFileName());
    }
    CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
    String path =
        source == null || source.getLocation() == null ? "" : source.getLocation().getPath();
    return path.endsWith(".jar") ? path.substring(path.lastIndexOf('/') + 1) : CLASS_PATH;
  }

  /** The plugin jar that a provider came from; nothing for one on the class path. */
  @SuppressWarnings("ReferenceEquality") // A plugin's equals() is not to be relied on.
  public Optional<Path> jar(Provider provider) {
    return entries.stream()
        .filter(entry -> entry.provider() == provider)
        .findFirst()
        .map(Registration::jar);
  }

  /** The plugin jars that supplied a provider, in the order given. */
  public List<Path> jars() {
    return List.copyOf(hashes.keySet());
  }

  /** The SHA-256, in hexadecimal, that one of the {@link #jars} had when it was loaded. */
  public String hash(Path jar) {
    return Objects.requireNonNull(hashes.get(jar), "not one of this catalog's jars");
  }

  /** What was left out, and why. Each has been logged. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Releases the plugin jars, whose providers must not be used afterwards. */
  @Override
  public void close() {
    for (PluginClassLoader loader : loaders) {
      try {
        loader.close();
      } catch (IOException e) {
        LoggerFactory.getLogger(Catalog.class).debug("cannot close a plugin jar", e);
      }
    }
  }
}
