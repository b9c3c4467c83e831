/** The units that the page offers as you type, with their names. Many more are understood. */
export const COMMON_UNITS: readonly (readonly [symbol: string, name: string])[] = `
m metre|cm centimetre|mm millimetre|µm micrometre|nm nanometre|km kilometre|Å ångström|in inch|ft foot|mi mile
g gram|kg kilogram|mg milligram|lbm pound mass|oz ounce|slug slug|u atomic mass unit
s second|ms millisecond|µs microsecond|ns nanosecond|min minute|h hour|Hz hertz|kHz kilohertz|MHz megahertz
°C degree Celsius|°F degree Fahrenheit|K kelvin|°R degree Rankine|Δ°C rise or fall in Celsius|Δ°F rise or fall in Fahrenheit
° degree of angle|°′″ dms: degrees, minutes, seconds|rad radian|′ minute of arc|rpm revolutions per minute|rad/s radians per second
m² square metre|cm² square centimetre|mm² square millimetre|in² square inch|ft² square foot
L litre|mL millilitre|µL microlitre|m³ cubic metre|cm³ cubic centimetre|ft³ cubic foot|gal US gallon
m/s metres per second|km/h kilometres per hour|ft/s feet per second|mph miles per hour|m/s² acceleration
kg/m³ density|g/cm³ density|g/mL density|lbm/ft³ density|kg/s mass flow|L/min volume flow|m³/s volume flow|gpm gallons per minute
N newton|kN kilonewton|lbf pound force|N/m spring constant|N m torque|ft lbf foot pound
Pa pascal|kPa kilopascal|MPa megapascal|GPa gigapascal|bar bar|mbar millibar|atm atmosphere|psi pounds per square inch|psia absolute psi
mmHg millimetres of mercury|inHg inches of mercury|inH2O inches of water|cmH2O centimetres of water|Torr torr
J joule|kJ kilojoule|cal calorie|kcal kilocalorie|eV electronvolt|keV kiloelectronvolt|MeV megaelectronvolt|Btu British thermal unit|kWh kilowatt hour
W watt|mW milliwatt|kW kilowatt|hp horsepower|J/(kg K) specific heat|J/(g °C) specific heat|W/(m K) thermal conductivity|W/(m² K) heat transfer coefficient
V volt|mV millivolt|kV kilovolt|A ampere|mA milliampere|µA microampere|Ω ohm|kΩ kilohm|MΩ megohm|C coulomb
F farad|µF microfarad|nF nanofarad|pF picofarad|H henry|mH millihenry|T tesla|mT millitesla|Wb weber|S siemens
mol mole|mmol millimole|M molar|mM millimolar|mol/L moles per litre|g/mol molar mass|kJ/mol molar energy|J/(mol K) gas constant
Pa s viscosity|cP centipoise|cSt centistokes|Bq becquerel|% percent|ppm parts per million|mg/L milligrams per litre|molal moles per kilogram
dB decibel|dBm decibel milliwatts|µε microstrain|px pixel|lines/mm grating|counts counts|g₀ standard gravity|MeV/c² particle mass`
  .trim()
  .split(/[|\n]/)
  .map((entry) => {
    const [, symbol, name] = /^(N m|ft lbf|Pa s|\S*\(.*?\)|\S+) (.+)$/.exec(entry)!;
    return [symbol, name];
  });

/** As typed on a plain keyboard: `um` finds µm, `m3` finds m³. */
const plain = (text: string) =>
  text.normalize('NFKC').replace('μ', 'u').replace('Ω', 'ohm').replace(/[\^°]/g, '').toLowerCase();

/** The common units that `typed` could be the start of, best first. */
export function suggestUnits(typed: string): (readonly [symbol: string, name: string])[] {
  const text = typed.trim();
  const wanted = plain(text);
  const rank = ([symbol, name]: readonly [string, string]) => {
    if (symbol === text) return 0;
    if (wanted && plain(symbol) === wanted) return 1;
    if (symbol.startsWith(text)) return 2;
    if (wanted && plain(symbol).startsWith(wanted)) return 3;
    return wanted.length > 1 && ` ${name.toLowerCase()}`.includes(` ${wanted}`) ? 4 : 5;
  };
  const found = COMMON_UNITS.filter((unit) => rank(unit) < 5).toSorted((a, b) => rank(a) - rank(b));
  return found.length === 0 && /\p{L}{2}s$/u.test(text) ? suggestUnits(text.slice(0, -1)) : found;
}
