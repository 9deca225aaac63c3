# shellcheck shell=sh
# Starts the JVM. Sourced by the checkout's launcher and by the archive's.

fail() {
  printf 'dualhedge: %s\n' "$1" >&2
  exit 1
}

# In the C locale, or one that is not installed, Java cannot open a file whose name is not ASCII.
case $(locale charmap 2>&1) in
  *ANSI_X3.4* | *'Cannot set'*) { export LC_ALL=C.UTF-8; } 2>/dev/null ;;
esac

# Sets $java.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; set it to Java 17 or later"
  else
    java=$(command -v java) || fail "Java is missing; install Java 17 or later, or set JAVA_HOME"
  fi
}

# This starts a JVM, so it is kept off the path of an ordinary run.
require_java_17() {
  said=$("$java" -version 2>&1 </dev/null) || fail "$java does not start: $said"
  version=$(printf '%s\n' "$said" | sed -n 's/.* version "\([0-9][0-9]*\).*/\1/p' | head -n 1)
  [ "${version:-17}" -ge 17 ] || fail "$java is older than Java 17; set JAVA_HOME to a later one"
}

# Writes $archive, the classes of a small run in the form that the JVM maps straight into memory.
# Where that fails the file is left empty, so that it is not tried at every start.
share_classes() {
  require_java_17
  draft=$archive.$$
  { mkdir -p "${archive%/*}" && touch "$draft.list"; } 2>/dev/null || return 0
  {
    "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$draft.list" \
      -cp "$classpath" org.dualhedge.internal.cli.ClassLoadingRun &&
      "$java" -XX:+UseSerialGC -Xshare:dump -XX:SharedClassListFile="$draft.list" \
        -XX:SharedArchiveFile="$draft" -cp "$classpath" &&
      mv -f "$draft" "$archive"
  } </dev/null >/dev/null 2>&1 || touch "$archive" 2>/dev/null || :
  rm -f "$draft" "$draft.list"
}

# launch JARS CACHE ARGUMENT...: replaces this process by dualhedge.
launch() {
  jars=$1 cache=$2
  shift 2
  classpath=
  for jar in "$jars"/*.jar; do
    classpath=${classpath:+$classpath:}$jar
  done
  set -- -cp "$classpath" org.dualhedge.internal.cli.Main "$@"

  # An archive fits one JVM and one copy of the jars. The listing changes when either does.
  # shellcheck disable=SC2012
  identity=$(LC_ALL=C TZ=UTC ls -Lin "$java" "$jars"/*.jar | cksum)
  archive=$cache/classes-${identity%% *}.jsa

  # The user's options come last, so they win; but the JVM refuses a second collector or archive.
  chosen="${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  set -f
  # shellcheck disable=SC2086
  set -- ${JAVA_OPTS:-} "$@"
  collector=-XX:+UseSerialGC
  for option in $chosen; do
    case $option in
      -XX:+Use*GC) collector= ;;
      -Xshare:* | -XX:AOT* | -XX:SharedArchiveFile=* | -XX:ArchiveClassesAtExit=*) archive= ;;
    esac
  done
  [ -z "$archive" ] || [ -e "$archive" ] || share_classes
  [ ! -s "$archive" ] || set -- -XX:SharedArchiveFile="$archive" "$@"

  # The JVM's own messages would go to standard output, which is for results. The higher
  # inlining limit lets a small problem's hedging iteration compile as one piece.
  exec "$java" $collector -XX:InlineSmallCode=10000 -XX:-UsePerfData -XX:+DisplayVMOutputToStderr \
    -Xlog:disable -Xlog:all=warning,cds*=off:stderr "$@"
}
