@echo off
rem Builds what is missing or stale, then starts a tool or the demo. This is ./run for Windows.
setlocal DisableDelayedExpansion
set "ROOT=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "COMMAND=%~1"
if not defined COMMAND goto misused
for %%c in (-h --help help) do if "%COMMAND%"=="%%c" goto usage

rem SHIFT would split -unit=mm at its equals sign, so the command is cut from the text of the line instead.
set ARGUMENTS=%*
set "JAR="
for %%c in (serve load save convert ls show set tag rm add source listener materials history restore salvage watch ping adduser) do if "%COMMAND%"=="%%c" set "JAR=verse-protocol\target\verse.jar"
if defined JAR goto build
if "%COMMAND%"=="demo" set ARGUMENTS=%ARGUMENTS:*demo=%
if "%COMMAND%"=="verse" set ARGUMENTS=%ARGUMENTS:*verse=%
if "%COMMAND%"=="vclock" set ARGUMENTS=%ARGUMENTS:*vclock=%
if "%COMMAND%"=="simple-renderer" set ARGUMENTS=%ARGUMENTS:*simple-renderer=%
if "%COMMAND%"=="sound-renderer" set ARGUMENTS=%ARGUMENTS:*sound-renderer=%
if "%COMMAND%"=="scripting" set ARGUMENTS=%ARGUMENTS:*scripting=%
if "%COMMAND%"=="vcall" set ARGUMENTS=%ARGUMENTS:*vcall=%
if "%COMMAND%"=="bench" set ARGUMENTS=%ARGUMENTS:*bench=%
if "%COMMAND%"=="package" set ARGUMENTS=%ARGUMENTS:*package=%
for %%c in (vclock simple-renderer sound-renderer scripting vcall) do if "%COMMAND%"=="%%c" set "JAR=%%c\target\%%c.jar"
if "%COMMAND%"=="verse" set "JAR=verse-protocol\target\verse.jar"
if "%COMMAND%"=="demo" set "JAR=launcher\target\launcher.jar"
if "%COMMAND%"=="bench" set "JAR=system-tests\target\bench.jar"
if defined JAR goto build
for %%c in (build package) do if "%COMMAND%"=="%%c" goto build
echo run: there is no command '%COMMAND%'; .\run -h lists them>&2
exit /b 2

:build
if not exist "%ROOT%launcher\target\launcher.jar" goto stale
"%JAVA%" -XX:TieredStopAtLevel=1 -cp "%ROOT%launcher\target\launcher.jar" verse.launcher.BuildCheck 2>nul
if "%ERRORLEVEL%"=="0" goto start
:stale
echo building; the first time, Maven downloads its libraries>&2
set "GOALS=package -Dmaven.test.skip=true"
call :maven
if errorlevel 1 exit /b 1
echo built>"%ROOT%target\built"

:start
if "%COMMAND%"=="build" exit /b 0
if "%COMMAND%"=="package" goto package
"%JAVA%" "-Dverse.serve=.\run verse serve" -jar "%ROOT%%JAR%" %ARGUMENTS%
exit /b %ERRORLEVEL%

:package
if exist "%ROOT%target\licences" rmdir /s /q "%ROOT%target\licences"
set "GOALS=-Plicences -pl !system-tests,!packaging compile"
call :maven
if errorlevel 1 exit /b 1
"%JAVA%" -jar "%ROOT%packaging\target\packaging.jar" "%ROOT%." %ARGUMENTS%
exit /b %ERRORLEVEL%

:maven
"%JAVA%" -version >nul 2>&1
if not "%ERRORLEVEL%"=="0" goto nojava
for %%m in (mvn.cmd mvn.exe mvn.bat) do if not "%%~$PATH:m"=="" goto hasmaven
echo run: there is no mvn; install Maven>&2
exit /b 1
:hasmaven
if not exist "%ROOT%target" mkdir "%ROOT%target"
pushd "%ROOT%"
call mvn -B -ntp %GOALS% >target\build.log 2>&1
set "STATUS=%ERRORLEVEL%"
popd
if "%STATUS%"=="0" exit /b 0
echo run: the build failed; see "%ROOT%target\build.log">&2
exit /b 1
:nojava
echo run: there is no java; install a JDK, version 17 or later>&2
exit /b 1

:misused
call :usage >&2
exit /b 2

:usage
echo Usage: .\run COMMAND [ARGUMENTS]
echo   demo [FILE]        a room with all the tools in it, or your model with a sound
echo   verse COMMAND      host a world; load, save, convert, list, edit and restore models
echo   simple-renderer    the viewer
echo   sound-renderer     3D sound for headphones and loudspeakers
echo   scripting          Blender's Python, with a window or on a FILE.py
echo   vcall              call the world's methods
echo   vclock             the clock
echo   bench NAME         measure a part of the suite
echo   build              build the jars
echo   package            make the application, and an archive of all tools
echo Each tool explains itself with -h.
exit /b 0
