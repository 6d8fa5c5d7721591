<!-- Builds from Debian's packages, with no network: mvn -s debian-settings.xml package -->
<settings>
  <localRepository>/usr/share/maven-repo</localRepository>
  <offline>true</offline>
</settings>
