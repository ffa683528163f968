FROM python:3.11-slim

# "generic" kernels use no instruction of the processor that built them, so they load on any other.
ENV PATH=/opt/twps/venv/bin:$PATH \
    NUMBA_CACHE_DIR=/opt/twps/kernels \
    NUMBA_CPU_NAME=generic \
    PIP_NO_CACHE_DIR=1 \
    PYTHONUNBUFFERED=1 \
    STREAMLIT_SERVER_HEADLESS=true \
    TWPS_HOME=/data

RUN useradd --create-home --uid 10001 twps \
    && install --directory --owner twps --group twps /opt/twps /data
USER 10001
WORKDIR /opt/twps

COPY requirements.txt ./
RUN python -m venv venv && pip install --requirement requirements.txt

COPY . source
RUN pip install --no-deps ./source \
    && python -c "from twps_core.solvers import compile_kernels; compile_kernels()"

VOLUME /data
EXPOSE 8501
HEALTHCHECK --start-period=30s CMD ["python", "-c", "import http.client as h, os; base = os.getenv('STREAMLIT_SERVER_BASE_URL_PATH', '').strip('/'); c = h.HTTPConnection('127.0.0.1', 8501, timeout=5); c.request('GET', (base and '/' + base) + '/_stcore/health'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["twps", "app", "--host", "0.0.0.0"]
