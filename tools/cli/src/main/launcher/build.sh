# shellcheck shell=sh disable=SC2154
# The launcher reads this in a checkout. It builds the command line if that is missing or older than its sources.
stamp=$app/built

is_built() {
    [ -f "$app/tidegraph.jar" ] && [ -f "$stamp" ] && [ -z "$(cd "$here" &&
        find pom.xml graph-api kv-layout txn queries bulkload bench tools \
            \( -name target -o -name test -o -name dist \) -prune -o -type f -newer "$stamp" -print)" ]
}

build() {
    if ! command -v mvn >/dev/null; then
        echo "tidegraph: Maven was not found; install version 3.8 or later to build Tidegraph" >&2
        exit 1
    fi
    mkdir -p "$app"
    # Two first runs at once would overwrite each other's jars.
    if command -v flock >/dev/null; then flock 9; fi
    is_built && return
    echo "Building Tidegraph; this takes a minute or two the first time." >&2
    touch "$stamp.started"
    # Even a quiet Maven prints colour codes, so its output is shown only after a failure.
    if ! (cd "$here" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true -pl tools/cli -am package) \
        </dev/null >"$app/build.log" 2>&1; then
        cat "$app/build.log" >&2
        exit 1
    fi
    mv "$stamp.started" "$stamp"
}

is_built || build 9<"$script"
