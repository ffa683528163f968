@echo off
rem Make the environment and open the dashboard. Double-click it, or add options of "twps app", such as --port 8600.
rem No blocks in brackets here: a bracket in the folder's name would end them.
setlocal
title Workforce planner
if not exist "%~dp0make_environment.py" goto not_extracted

rem Any Python will do for a start: make_environment.py looks for one that suits.
set "is_python=import sys; sys.exit(sys.hexversion < 0x3070000)"
if not defined PYTHON goto search
set starter="%PYTHON%"
%starter% -c "%is_python%" >nul 2>nul
if "%errorlevel%"=="0" goto start

:search
set starter=py -3
%starter% -c "%is_python%" >nul 2>nul
if "%errorlevel%"=="0" goto start
set starter=python
%starter% -c "%is_python%" >nul 2>nul
if "%errorlevel%"=="0" goto start
set starter="%~dp0..\.venv\Scripts\python.exe"
%starter% -c "%is_python%" >nul 2>nul
if "%errorlevel%"=="0" goto start
echo The planner needs Python 3.11 to 3.14, and none was found.
echo Install Python 3.14 from https://www.python.org/downloads/ (choose "Windows installer (64-bit)") and start again.
goto failed

:start
%starter% "%~dp0make_environment.py"
if not "%errorlevel%"=="0" goto failed
"%~dp0..\.venv\Scripts\python.exe" -P -m twps_core app %*
if not "%errorlevel%"=="0" goto failed
exit /b 0

:not_extracted
echo The planner's other files are missing. If it came as a zip, choose "Extract All" first, and start it from there.

:failed
rem After a double-click the window would close before anyone had read the message.
pause
exit /b 1
