FROM python:3.11-slim-bookworm AS build
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /src
COPY pyproject.toml constraints.txt README.md ./
COPY migrations migrations
COPY compat compat
COPY app app
RUN python -m venv /opt/rc-capacity/venv
RUN /opt/rc-capacity/venv/bin/pip install --constraint constraints.txt .

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin rc
RUN install -d -o 10001 /data /opt/rc-capacity/cache
COPY --from=build /opt/rc-capacity/venv /opt/rc-capacity/venv
ENV PATH=/opt/rc-capacity/venv/bin:$PATH \
    NUMBA_CACHE_DIR=/opt/rc-capacity/cache/numba \
    MPLCONFIGDIR=/opt/rc-capacity/cache/matplotlib \
    RC_DATABASE_URL=sqlite:////data/store.sqlite3
USER 10001
WORKDIR /data
# In this stage, since numba's cache holds only for the files' final paths and times.
RUN python -c "import matplotlib.font_manager; from rc_capacity.api.serving.warm_up import warm_up; warm_up()"
VOLUME /data
EXPOSE 8000
# Not /readyz: calculations go on while the database is down, and a restart would not mend it.
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
    CMD ["python", "-c", "import http.client, sys; c = http.client.HTTPConnection('127.0.0.1', 8000, timeout=4); c.request('GET', '/healthz'); sys.exit(c.getresponse().status != 200)"]
ENTRYPOINT ["rc-capacity"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
