export default (component) => showPicture(component, Player);
