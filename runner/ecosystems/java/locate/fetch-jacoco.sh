# Puts JaCoCo's agent and its library for reports into the home folder, from the repository that Maven is set to use.
kept="$INQUEST_DOWNLOADS/jacoco-0.8.14"
if [ ! -d "$kept" ]; then
  if [ -f mvnw ] && ! command -v mvn; then mvn="sh $PWD/mvnw"; else mvn=mvn; fi
  new=$(mktemp -d "$kept.XXXXXX")
  item() { echo "<artifactItem><groupId>org.jacoco</groupId><artifactId>org.jacoco.$1</artifactId><version>0.8.14</version><classifier>$2</classifier></artifactItem>"; }
  cat >"$new/pom.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion><groupId>inquest</groupId><artifactId>coverage</artifactId><version>1</version>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId><version>3.6.1</version>
    <configuration>
      <artifactItems>$(item agent runtime)$(item cli nodeps)</artifactItems>
      <outputDirectory>.</outputDirectory><stripVersion>true</stripVersion>
    </configuration>
  </plugin></plugins></build>
</project>
POM
  # The plug-in's own dependencies are of no use afterwards, so they stay out of the project's repository.
  $mvn --batch-mode --quiet --file "$new/pom.xml" "-Dmaven.repo.local=$new/repository" org.apache.maven.plugins:maven-dependency-plugin:copy &&
    rm -r "$new/repository" && [ ! -d "$kept" ] && mv "$new" "$kept"
  rm -rf "$new"
fi
mkdir -p "$HOME/.inquest-jacoco" && cp "$kept"/*.jar "$HOME/.inquest-jacoco"
