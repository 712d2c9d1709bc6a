# shellcheck shell=bash
# What the checkout's launcher and the archive's share. The caller has set $config to the folder that holds jvm/.

fail() {
  echo "aep: $1" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$java") || fail "found no java; install JDK 17 or later, or correct JAVA_HOME"
# shellcheck disable=SC2154
flags=("@$config/jvm/engine.args" "@$config/jvm/command.args")

# Java takes only ASCII file names under the C locale, which it also falls back to if a locale is not installed.
case $(locale charmap 2>&1) in
*ANSI_X3.4* | *ASCII* | *LC_ALL*) { export LC_ALL=C.UTF-8; } 2>/dev/null ;;
esac

# No flag turns off the JVM's notice that the vector module is incubating.
drop_incubator_notice() {
  trap '' INT
  while IFS= read -r line && [[ $line != "WARNING: Using incubator modules"* ]]; do
    printf '%s\n' "$line"
  done
  exec cat
}

run_jar() {
  local extra
  [[ ! -t 2 ]] || flags+=(-Daep.terminal=true)
  read -r -a extra <<<"${AEP_JAVA_OPTS:-}"
  exec "$java" "${flags[@]}" ${extra[@]+"${extra[@]}"} -jar "$@" 2> >(drop_incubator_notice >&2)
}
