@echo off
rem Starts the tool whose name this file has.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib"
rem The application has its own Java.
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java.exe"
if exist "%~dp0..\app\%~n0.jar" set "JARS=%~dp0..\app"
"%JAVA%" "-Dverse.serve=verse serve" -jar "%JARS%\%~n0.jar" %*
exit /b %ERRORLEVEL%
