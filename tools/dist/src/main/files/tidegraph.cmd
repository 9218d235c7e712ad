@echo off
rem Starts the command line on Windows. It jumps instead of using blocks, which a parenthesis in a path would end.
setlocal DisableDelayedExpansion

set "app=%~dp0.."
set "java="
if defined JAVA_HOME goto home
rem A bare java.exe would be taken from the current folder before the PATH.
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined java goto found
>&2 echo tidegraph: Java was not found; install Java 17 or later, or set JAVA_HOME
exit /b 1

:home
set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto found
>&2 echo tidegraph: Java was not found in JAVA_HOME; install Java 17 or later, or set JAVA_HOME
exit /b 1

:found
set "bulk="
if "%~1"=="import" goto bulk
if "%~1"=="export" goto bulk
if "%~1"=="features" goto bulk
rem Another command's second argument may be a query, whose quotes would break the comparison.
if not "%~1"=="finbench" goto run
if not "%~2"=="generate" goto run

:bulk
set bulk="@%app%\conf\bulk.options"
rem The garbage is short-lived there, so a concurrent collector does not pay. Java refuses to start with two.
set | "%SystemRoot%\System32\find.exe" "-XX:+Use" >nul
if errorlevel 1 set bulk=-XX:+UseParallelGC %bulk%

:run
rem LMDB expects a path in UTF-8, and its binding uses the default encoding, which in Java 17 is the code page.
"%java%" "@%app%\conf\jvm.options" -Dfile.encoding=UTF-8 %bulk% %JAVA_OPTS% -jar "%app%\tidegraph.jar" %*
exit /b %ERRORLEVEL%
