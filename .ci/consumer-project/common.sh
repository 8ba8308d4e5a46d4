# What the checks in this folder share. They use the jar that "mvn install" last installed.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
root=../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

default_jdk=$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")
javac_options=(-J-XX:TieredStopAtLevel=1 -encoding UTF-8 -Xlint:all -Werror)
java_options=(-XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8)
serial_forms=$work/serial-forms

# The first block with this fence in the README.
block() { awk -v fence='```'"$1" '$0 == fence {on = 1; next} on && /^```/ {exit} on' "$root/README.md"; }

# Compares its input with what the README says that its example prints.
expect_readme_output() { diff <(block text) -; }

# Replaces the line @NAME@ of its input by the content of a file.
fill() { sed -e "/^@$1@\$/{r $2" -e 'd}'; }

# The class path for these profiles of pom.xml. Of Jackson 2 it takes the main pom's last version,
# which is that of the profile "oldest".
jars() {
  local properties
  mapfile -t properties < <(
    block xml | sed -n 's|.*<\(.*\)>\(.*\)</.*|-Dreadme.\1=\2|p'
    sed -n 's|.*<\(jackson2\?\.version\)>\(.*\)</.*|-D\1=\2|p' $root/pom.xml)
  mvn -B -q -P"$1" "${properties[@]}" -Dmdep.outputFile="$work/jars" \
    org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath >&2 && cat "$work/jars"
}

# Sets "sources" to those of the program with one variant: plain, jackson2, jackson3, gson or kryo.
list_sources() { sources=("$work/Readme.java" src/common/app/*.java src/"$1"/app/*.java); }

block java | grep '^import' >"$work/imports"
block java | grep -v '^import' >"$work/statements"
fill IMPORTS "$work/imports" <templates/Readme.java.in | fill STATEMENTS "$work/statements" >"$work/Readme.java"
