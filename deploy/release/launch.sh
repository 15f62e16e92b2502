# shellcheck shell=sh
# Finds Java, and starts Spillway on it. The launchers of the checkout and of the release archive both read this file.
#   JAVA_HOME     the Java to use, 17 or later (default: java on the PATH)
#   JAVA_OPTS     options for the JVM, such as -Xmx2g
#   SPILLWAY_LOG  info adds Kafka's and Jetty's logs to standard error; debug adds Spillway's own detail too

fail() {
    printf 'spillway: %s\n' "$1" >&2
    exit "${2:-1}"
}

# Sets $java, and its major $version. The JDK's release file saves starting a JVM to ask.
find_java() {
    if [ -n "${JAVA_HOME:-}" ]; then
        java=$JAVA_HOME/bin/java
        [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or later, or unset it."
    else
        java=$(command -v java) || fail "Java was not found. Install JDK 17 or later, and put it on the PATH or set JAVA_HOME."
    fi
    version=$(sed -n 's/^JAVA_VERSION="\(1\.\)\{0,1\}\([0-9]*\).*/\2/p' "$(dirname "$(readlink -f "$java")")/../release" 2>/dev/null) ||
        version=$("$java" -version 2>&1 </dev/null | sed -n 's/^[a-z]* version "\(1\.\)\{0,1\}\([0-9]*\).*/\2/p')
    [ -n "$version" ] || fail "$java does not run. Install JDK 17 or later, and put it on the PATH or set JAVA_HOME."
    [ "$version" -ge 17 ] || fail "Java 17 or later is needed, but $java is Java $version. Set JAVA_HOME to a newer JDK."
}

# Java takes the encoding of arguments and file names from the locale, and the C locale has only ASCII.
prefer_utf8() {
    case $(locale charmap 2>/dev/null) in
        '' | ANSI_X3.4-1968 | US-ASCII | ASCII) export LC_ALL=C.UTF-8 ;;
    esac
}

# Prints the options that come before JAVA_OPTS, for a command.
jvm_options() {
    echo -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8
    # Standard output is for results. The JVM would put its own warnings there.
    echo -XX:+DisplayVMOutputToStderr -Xlog:all=off:stdout -Xlog:all=warning,cds*=off:stderr
    [ "$version" -lt 24 ] || echo --sun-misc-unsafe-memory-access=allow
    # Libraries never go past info: at debug they print tokens, and records that show arms.
    [ -z "${SPILLWAY_LOG:-}" ] ||
        echo -Dorg.slf4j.simpleLogger.defaultLogLevel=info "-Dorg.slf4j.simpleLogger.log.org.spillway=$SPILLWAY_LOG"
    case $1 in
        serve | demo)
            echo -XX:+ExitOnOutOfMemoryError
            # Kafka has much lukewarm code. Compiling it all fully would take half a core from a new service for minutes.
            echo -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=10000 \
                -XX:Tier4CompileThreshold=120000 -XX:Tier4BackEdgeThreshold=200000
            ;;
        *)
            # Unlike -Xms, a percentage gives way to a smaller -Xmx.
            echo -XX:InitialRAMPercentage=5
            case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} " in
                *-XX:+Use*GC[[:space:]]*) ;;
                # What a file reader keeps, it keeps to the end, so copying it more than once is waste.
                *) echo -XX:+UseParallelGC -XX:MaxTenuringThreshold=0 ;;
            esac
            if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then
                echo -XX:+UseTransparentHugePages
            fi
            ;;
    esac
    # Most fits end in a second, and compiling their many short loops fully would take longer than running them.
    [ "$1" != fit ] || echo -XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=20000 \
        -XX:Tier4CompileThreshold=500000 -XX:Tier4BackEdgeThreshold=1000000
}

# Becomes the JVM. The first argument is the folder of spillway.jar, and the rest are Spillway's.
launch() {
    folder=$1
    shift
    classes=$folder/spillway-$version.jsa
    # Naming an archive of classes that is not there would also turn off the JDK's own.
    [ -f "$classes" ] || classes=
    set -f
    # shellcheck disable=SC2046,SC2086 # The options are meant to split into words.
    exec "$java" ${classes:+"-XX:SharedArchiveFile=$classes"} $(jvm_options "${1:-}") ${JAVA_OPTS:-} \
        -jar "$folder/spillway.jar" "$@"
}

case ${SPILLWAY_LOG:-} in
    '' | info | debug) ;;
    *) fail "SPILLWAY_LOG is \"$SPILLWAY_LOG\"; expected info or debug." 2 ;;
esac
find_java
prefer_utf8
