# Starts every JVM with JaCoCo's agent, by way of one of ours that tells the tests apart.
inquest_jacoco="$HOME/.inquest-jacoco"
if [ ! -f "$INQUEST_JAVA_CACHE/agent.jar" ] && [ -f "$inquest_jacoco/org.jacoco.cli-nodeps.jar" ]; then
  (
    cd "$INQUEST_JAVA_CACHE" && cp "$inquest_jacoco"/*.jar . &&
      printf 'Premain-Class: InquestAgent\nClass-Path: org.jacoco.agent-runtime.jar org.jacoco.cli-nodeps.jar\n' >manifest &&
      mkdir -p classes && PATH="${JAVA_HOME:+$JAVA_HOME/bin:}$PATH" &&
      javac -J-XX:TieredStopAtLevel=1 -source 8 -target 8 -cp './*' -d classes "$INQUEST_JAVA_TOOLS"/*.java &&
      jar cfm agent.jar manifest -C classes .
  ) >/dev/null 2>&1
fi

if [ -f "$INQUEST_JAVA_CACHE/agent.jar" ]; then
  # A JVM takes only one JaCoCo agent, so Maven is told to leave out the project's own. Surefire is told
  # to print whole stack traces.
  export JAVA_TOOL_OPTIONS="$JAVA_TOOL_OPTIONS \"-javaagent:$INQUEST_JAVA_CACHE/agent.jar\" -Djacoco.skip=true -DtrimStackTrace=false"
else
  echo "Java's coverage needs a JDK on the runner, and JaCoCo, which the set-up fetches with Maven." >>"$INQUEST_TRACE_FOLDER/missing"
fi
