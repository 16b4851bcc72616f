# From the top of the checkout: docker build -f deploy/Dockerfile -t axisfit:0.1.0 .
FROM python:3.11.13-slim-bookworm AS build
WORKDIR /source
COPY deploy/requirements.txt ./
RUN python -m venv /opt/axisfit && /opt/axisfit/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md catalog.duckdb ./
COPY service service
RUN /opt/axisfit/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11.13-slim-bookworm
# The base image has no bytecode for the standard library, and a read-only root could not keep any.
RUN python -m compileall -q -x '/(test|tests|site-packages)/' /usr/local/lib/python3.11 \
    && install -d -o 10001 -g 10001 /scratch
COPY --from=build /opt/axisfit /opt/axisfit
ENV PATH=/opt/axisfit/bin:$PATH \
    TMPDIR=/scratch \
    AXISFIT_SCRATCH=/scratch \
    AXISFIT_HOST=0.0.0.0 \
    AXISFIT_PORT=8000
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=10s \
    CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['AXISFIT_PORT'])); c.request('GET', '/readyz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["axisfit"]
CMD ["serve"]
