package org.dualhedge.internal.simulation;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.dualhedge.api.Workers;

/** A pool of threads, which start when needed and end when idle. None keeps the process alive. */
public final class Threads implements Workers, AutoCloseable {
  /** The largest count that is accepted. */
  public static final int MOST = 4096;

  private static final long IDLE_MILLIS = 500;
  private static final long POLL_MILLIS = 20;

  private final int count;
  private final ThreadPoolExecutor pool;
  private volatile boolean abandoned;

  /** A pool that keeps at most the given number of threads busy. */
  public Threads(int count) {
    this.count = count;
    // A policy may keep its workers; once they are closed, its tasks run on the caller.
    pool =
        new ThreadPoolExecutor(
            count,
            count,
            IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new LinkedBlockingQueue<>(),
            Threads::daemon,
            new ThreadPoolExecutor.DiscardPolicy());
    pool.allowCoreThreadTimeOut(true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "dualhedge-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** The number of threads. */
  public int count() {
    return count;
  }

  /** Starts a task. It never runs on the caller, who can therefore give up on it. */
  public <T> Future<T> submit(Callable<T> task) {
    return pool.submit(task);
  }

  /**
   * Runs a task, while the caller does something else many times a second. If that throws, or the
   * caller is interrupted, the pool is abandoned.
   */
  public <T> T await(Callable<T> task, Runnable meanwhile) {
    Future<T> result = submit(task);
    try {
      while (true) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          meanwhile.run();
        }
      }
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the work was interrupted");
    } finally {
      if (!result.isDone()) {
        abandon();
      }
    }
  }

  /** The caller takes tasks too and waits only for those begun, so calls may nest. */
  @Override
  public void forEach(int tasks, IntConsumer task) {
    requireWanted();
    if (count == 1 || tasks < 2) {
      Workers.SERIAL.forEach(tasks, task);
      return;
    }
    Round round = new Round(tasks, task);
    for (int helper = 1; helper < Math.min(count, tasks); helper++) {
      pool.execute(round);
    }
    round.run();
    round.await();
  }

  /**
   * Closes the pool, and makes {@link #forEach} throw from now on. Java cannot end a thread, but
   * this ends work that is not wanted as soon as it waits or shares out a task.
   */
  public void abandon() {
    abandoned = true;
    close();
  }

  private void requireWanted() {
    if (abandoned) {
      throw new CancellationException("the work was abandoned");
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  /** The tasks of one call, handed out in order to whichever thread asks. */
  private final class Round implements Runnable {
    private final int tasks;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final ConcurrentSkipListMap<Integer, Throwable> thrown = new ConcurrentSkipListMap<>();

    Round(int tasks, IntConsumer task) {
      this.tasks = tasks;
      this.task = task;
      unfinished = new CountDownLatch(tasks);
    }

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) {
        try {
          if (thrown.lowerKey(i) == null) {
            requireWanted();
            task.accept(i);
          }
        } catch (Throwable e) {
          thrown.put(i, e);
        } finally {
          unfinished.countDown();
        }
      }
    }

    void await() {
      Uninterruptibles.awaitUninterruptibly(unfinished);
      if (!thrown.isEmpty()) {
        Throwable first = thrown.firstEntry().getValue();
        Throwables.throwIfUnchecked(first);
        throw new IllegalStateException(first);
      }
    }
  }
}
