FROM debian:trixie-slim

RUN apt-get update \
    && apt-get install --yes --no-install-recommends ca-certificates make minisat python3-venv \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home sudoku \
    && install --directory --owner sudoku --group sudoku /app

COPY --chown=sudoku:sudoku . /app
USER sudoku
WORKDIR /app
ENV LANG=C.UTF-8 PATH=/app/.venv/bin:$PATH
RUN PIP_NO_CACHE_DIR=1 make install

ENTRYPOINT ["sudoku-dimacs"]
CMD ["--help"]
