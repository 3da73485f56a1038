@echo off
rem Finds Python 3.11 or later for the launchers beside this file, and leaves its command in ALEK_PYTHON.
set ALEK_PYTHON=
set ALEK_PROBE=-c "import sys; sys.exit(sys.version_info < (3, 11))"
if defined PYTHON call "%PYTHON%" %ALEK_PROBE% >nul 2>nul <nul && set ALEK_PYTHON="%PYTHON%"
rem One that ONNX Runtime is published for comes first.
for %%v in (3 3.14 3.13 3.12 3.11) do if not defined ALEK_PYTHON py -%%v "%~dp0wheels.py" >nul 2>nul <nul && set ALEK_PYTHON=py -%%v
if not defined ALEK_PYTHON call python "%~dp0wheels.py" >nul 2>nul <nul && set ALEK_PYTHON=python
if not defined ALEK_PYTHON py -3 %ALEK_PROBE% >nul 2>nul <nul && set ALEK_PYTHON=py -3
if not defined ALEK_PYTHON call python %ALEK_PROBE% >nul 2>nul <nul && set ALEK_PYTHON=python
if defined ALEK_PYTHON exit /b 0
echo alek: Python 3.11 or later was not found; install it from python.org, or name it in PYTHON. 1>&2
exit /b 1
