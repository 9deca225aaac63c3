package org.dualhedge.internal.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provides;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.Cluster;

/** Binds what was discovered. Guice builds every service from that, by its injected constructor. */
public final class Wiring extends AbstractModule {
  private static final String CLASS_LOADING = "guice_custom_class_loading";
  private static final int FIRST_JDK_TO_WARN_OF_UNSAFE = 24;

  private final Catalog catalog;

  private Wiring(Catalog catalog) {
    this.catalog = catalog;
  }

  /**
   * The graph over a catalog, which the caller closes, with any bindings of the entry point's own.
   */
  public static Injector injector(Catalog catalog, Module... more) {
    if (Runtime.version().feature() >= FIRST_JDK_TO_WARN_OF_UNSAFE) {
      // Guice's default way to define classes draws that warning. A host's own choice stands.
      System.getProperties().putIfAbsent(CLASS_LOADING, "CHILD");
    }
    return Guice.createInjector(
        Stream.concat(Stream.of(new Wiring(catalog)), Stream.of(more)).toList());
  }

  @Override
  protected void configure() {
    binder().requireAtInjectOnConstructors();
    bind(Catalog.class).toInstance(catalog);
  }

  @Provides
  List<ProblemKind> kinds() {
    return catalog.all(ProblemKind.class);
  }

  @Provides
  @Singleton
  Optional<Cluster> cluster() {
    return ServiceLoader.load(Cluster.class, Wiring.class.getClassLoader()).findFirst();
  }
}
