# Maven builds the project and tells its class path, which is kept. After that, only changed sources are compiled.
known=$module/target/reproducer.classpath
changed() { find "$top" \( -name target -o -name .git \) -prune -o -type f -newer "$known" \( "$@" \) -print; }
build() {
  mkdir -p "$module/target" && rm -f "$known"
  maven --batch-mode --offline -X -Dmaven.test.skip=true test-compile >"$tmp/maven" 2>&1 ||
    { grep '^\[ERROR\]' "$tmp/maven" | head -n 40; exit 125; }
  sed -n -E 's/^\[DEBUG\] +\(f\) (testPath|classpathElements) = \[(.*)\]$/\2/p' "$tmp/maven" | tail -n 1 |
    tr , '\n' | sed -e 's/^ //' -e "s|^$(pwd -P)/||" | grep -v '/test-classes$' | paste -sd: - >"$known"
}
# Other classes hold copies of a constant, so those that name one are compiled again too.
recompile() {
  changed -path '*/src/main/java/*.java' ! -name module-info.java >"$tmp/sources"
  [ -s "$tmp/sources" ] || return 0
  tr '\n' '\0' <"$tmp/sources" | xargs -0 grep -hv private |
    sed -n -E 's/.*(byte|short|int|long|char|float|double|boolean|String) +([A-Z][A-Z0-9_]+) *=.*/\2/p' >"$tmp/constants"
  [ ! -s "$tmp/constants" ] || find "$top" -path '*/src/main/java/*.java' -exec grep -lwFf "$tmp/constants" {} + >>"$tmp/sources"
  sort -u "$tmp/sources" | sed 's/.*/"&"/' >"$tmp/arguments"
  compile -cp "$(cat "$known")" "@$tmp/arguments" >"$tmp/javac" 2>&1 && return 0
  # Maven can do no better, unless it gives the compiler more to work with.
  find "$top" -name pom.xml -exec cat {} + | grep -qE 'annotationProcessor|enable-preview|add-exports|add-modules' ||
    { cat "$tmp/javac"; exit 125; }
  return 1
}
compile() { "${JAVA_HOME:+$JAVA_HOME/bin/}javac" -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -g -parameters -nowarn -encoding UTF-8 -d "$tmp/classes" "$@"; }
mkdir "$tmp/classes"
[ -f "$top/pom.xml" ] || exit 125
[ -s "$known" ] && [ -z "$(changed -name pom.xml -o -path '*/src/main/*' ! -path '*/src/main/java/*.java')" ] && recompile || build
classes=$tmp/classes:$(cat "$known"):$module/src/test/resources
