@echo off
rem Starts the tool whose name this file has.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "-Dverse.serve=verse serve" -jar "%~dp0..\lib\%~n0.jar" %*
exit /b %ERRORLEVEL%
