# Builds the game and checks it on every push. Set the repository variable MMC3KIT_URL to the git
# URL of the mmc3kit that you use.
name: check
on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install packages
        run: |
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git g++ cmake ninja-build make cc65 \
            libpng-dev libcli11-dev libfmt-dev nlohmann-json3-dev libtomlplusplus-dev \
            libgif-dev libpugixml-dev
      - uses: actions/checkout@v4
      - name: Install mmc3kit
        env:
          MMC3KIT_URL: ${{ vars.MMC3KIT_URL }}
        run: |
          git clone --depth 1 "$MMC3KIT_URL" /opt/mmc3kit
          cmake -S /opt/mmc3kit -B /opt/mmc3kit/build -G Ninja -DCMAKE_BUILD_TYPE=Release \
            -DMMC3KIT_WINDOW=OFF -DMMC3KIT_EXAMPLES=OFF
          cmake --build /opt/mmc3kit/build --target install
      - name: Build
        run: make
      - name: Check
        run: nesinspect check build/starter.nes --input starter.input --strict --seeds 8 --html build/starter.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: rom-and-report
          path: |
            build/starter.nes
            build/starter.html
